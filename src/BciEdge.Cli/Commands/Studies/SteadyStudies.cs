namespace BciEdge.Cli.Commands.Studies;

internal static class SteadyStudies
{
    public static IEnumerable<StudyKind> Create() => [];
}
