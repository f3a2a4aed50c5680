using System.Globalization;
using System.Text;

namespace BciEdge.Testing;

/// <summary>Feeds a parser seeded mutations of valid input. BCIEDGE_FUZZ_ROUNDS makes the run long; BCIEDGE_FUZZ_SEED moves it.</summary>
internal static class Fuzz
{
    private static readonly string[] Tokens =
    [
        "0", "-1", "99999999", "2147483647", "-2147483648", "18446744073709551616", "1e308", "1e-320", "NaN", "Infinity", "0.000001",
        "\"", ",", ";", "\t", "\n", "\r", "\0", "=", "[", "]", "<", "&", "\\", "\uFEFF", "µ", "        ",
    ];

    public static int Rounds(int quick) => Setting("BCIEDGE_FUZZ_ROUNDS") ?? quick;

    /// <summary>
    /// Fails, naming the seed and keeping the input, if <paramref name="parse"/> throws. It catches what it is allowed to throw.
    /// </summary>
    public static void Run(IReadOnlyList<byte[]> samples, Action<byte[]> parse, int quickRounds = 300)
    {
        int first = Setting("BCIEDGE_FUZZ_SEED") ?? 0;
        for (int seed = first; seed < first + Rounds(quickRounds); seed++)
        {
            var random = new Random(seed);
            byte[] input = Mutate(samples[random.Next(samples.Count)], random);
            try
            {
                parse(input);
            }
            catch (Exception error)
            {
                string kept = Path.GetTempFileName();
                File.WriteAllBytes(kept, input);
                Assert.Fail($"Seed {seed}, whose input is kept as {kept}: {error}");
            }
        }
    }

    /// <summary>Makes one to four edits, half of them near the start, where headers are.</summary>
    public static byte[] Mutate(byte[] sample, Random random)
    {
        var bytes = new List<byte>(sample);
        for (int edits = random.Next(1, 5); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(random.Next(2) == 0 ? bytes.Count : Math.Min(bytes.Count, 1024));
            int length = Math.Min(random.Next(1, 64), bytes.Count - at);
            byte[] token = Encoding.UTF8.GetBytes(Tokens[random.Next(Tokens.Length)]);
            switch (random.Next(10))
            {
                case 0:
                    bytes[at] ^= (byte)(1 << random.Next(8));
                    break;
                case 1:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 2:
                    bytes.RemoveRange(at, length);
                    break;
                case 3:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                case 4:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 5:
                    bytes.InsertRange(at, token);
                    break;
                case 6:
                    Overwrite(bytes, at, [0xFF, 0xFF, 0xFF, 0x7F]);
                    break;
                case 7:
                    Overwrite(bytes, at - (at % 8), [.. token, .. "        "u8[Math.Min(8, token.Length)..]]);
                    break;
                default:
                    int digit = bytes.FindIndex(at, value => char.IsAsciiDigit((char)value));
                    Overwrite(bytes, digit < 0 ? at : digit, token);
                    break;
            }
        }

        return [.. bytes];
    }

    private static void Overwrite(List<byte> bytes, int at, byte[] with)
    {
        for (int index = 0; index < with.Length && at + index < bytes.Count; index++)
        {
            bytes[at + index] = with[index];
        }
    }

    private static int? Setting(string name) =>
        int.TryParse(Environment.GetEnvironmentVariable(name), CultureInfo.InvariantCulture, out int value) ? value : null;
}
