namespace BciEdge.Cli.Commands.Studies;

internal static class EvokedStudies
{
    public static IEnumerable<StudyKind> Create() => [];
}
