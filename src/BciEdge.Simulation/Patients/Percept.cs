using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;

namespace BciEdge.Simulation.Patients;

/// <summary>A stimulus as it really reaches the patient, whatever the box believes.</summary>
/// <param name="RateHz">The true rate of a tone's modulation or of a vibration; zero for other kinds.</param>
public readonly record struct Percept(StimulusKind Kind, int Option, HostTime Onset, double Seconds, double RateHz = 0);
