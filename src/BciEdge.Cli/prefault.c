/*
 * Before any C# runs, the runtime unpacks 4.6 MB of type tables into fresh memory, and a page fault for every 4 kB of that is a
 * third of the start-up time. This asks the kernel for all the pages at once. A kernel that cannot do so ignores the advice.
 */
extern char __bss_start[], _end[];
int madvise(void *start, unsigned long length, int advice);

enum { LARGEST_PAGE = 65536, MADV_HUGEPAGE = 14, MADV_POPULATE_WRITE = 23 };

__attribute__((constructor)) static void prefault(void)
{
    char *start = __bss_start + (-(unsigned long)__bss_start % LARGEST_PAGE);
    madvise(start, _end - start, MADV_HUGEPAGE);
    madvise(start, _end - start, MADV_POPULATE_WRITE);
}
