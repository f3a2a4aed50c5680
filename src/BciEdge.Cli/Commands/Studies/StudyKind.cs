using BciEdge.Analysis.Evaluation;
using BciEdge.Analysis.Reports;
using BciEdge.Analysis.Studies;
using BciEdge.Core.Signal;

namespace BciEdge.Cli.Commands.Studies;

/// <summary>Joins a paper's analysis to the virtual patients that it runs on by default.</summary>
/// <param name="Plan">The classes, events, tags and window of the paper, which the user's options amend.</param>
/// <param name="Simulate">Gives one recording per virtual patient, for a seed.</param>
internal sealed record StudyKind(
    string Name, string Summary, TrialPlan Plan, Func<int, IReadOnlyList<Recording>> Simulate, Func<StudyInput, Report> Run);
