using BciEdge.Core.Decisions;
using BciEdge.Core.Paradigms;
using BciEdge.Core.Timing;

namespace BciEdge.Appliance.Gate;

/// <summary>A second question, in which the patient was told that a side drawn at random means "confirm".</summary>
public sealed record Confirmation(Side Expected, Answer Answer);

/// <summary>What the gate is asked to send, with the decisions that it rests on. The gate judges those itself.</summary>
/// <param name="DecidedAt">When the last of its questions ended.</param>
/// <param name="IsCall">The question was whether to call for help, so side A closes the call contact and side B nothing.</param>
public sealed record Choice(Answer Answer, StepShape Shape, HostTime DecidedAt, Confirmation? Confirmation = null, bool IsCall = false);
