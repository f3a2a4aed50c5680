namespace BciEdge.Simulation.Patients.Model;

/// <summary>What the electrodes and their wires add: offsets, mains hum and faults.</summary>
internal sealed class Leads
{
    private const double RailMicrovolts = 5e6;
    private const double FaultyHumMicrovolts = 400;
    private const double MuscleDensity = 40;

    private readonly (double Offset, double HumSine, double HumCosine, ElectrodeFault Fault)[] _leads;
    private readonly WhiteNoise _noise;
    private readonly float _muscleDeviation;

    public Leads(Head head, double sampleRateHz, Random random)
    {
        _leads = [.. head.Channels.Select(_ => (random.Around(0, 8000), random.Around(4, 3), random.Around(0, 2), ElectrodeFault.None))];
        _noise = new WhiteNoise(random);
        _muscleDeviation = WhiteNoise.Deviation(MuscleDensity, sampleRateHz);
    }

    public void SetFault(int channel, ElectrodeFault fault) => _leads[channel].Fault = fault;

    public void Read(ReadOnlySpan<float> scalp, double mainsCycles, Span<double> microvolts)
    {
        (float sine, float cosine) = Phasor.At(mainsCycles);
        for (int channel = 0; channel < _leads.Length; channel++)
        {
            ref var lead = ref _leads[channel];
            double sound = scalp[channel] + lead.Offset + (lead.HumSine * sine) + (lead.HumCosine * cosine);
            microvolts[channel] = lead.Fault == ElectrodeFault.None ? sound : lead.Fault switch
            {
                ElectrodeFault.Flat => lead.Offset,
                ElectrodeFault.Railed => RailMicrovolts,
                ElectrodeFault.Mains => sound + (FaultyHumMicrovolts * sine),
                _ => sound + (_muscleDeviation * _noise.Next().X),
            };
        }
    }
}
