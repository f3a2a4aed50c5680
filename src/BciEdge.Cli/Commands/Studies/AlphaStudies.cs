namespace BciEdge.Cli.Commands.Studies;

internal static class AlphaStudies
{
    public static IEnumerable<StudyKind> Create() => [];
}
