using BciEdge.Appliance.Configuration;
using BciEdge.Appliance.Control;
using BciEdge.Core.Paradigms;
using BciEdge.Core.Signal;
using BciEdge.Core.Timing;
using BciEdge.Devices.Amplifiers;
using BciEdge.Scenarios.Tasks;

namespace BciEdge.Scenarios.Tests;

/// <summary>Nothing is said or done in the patient's name that they did not mean.</summary>
public sealed class ConsentTests
{
    [Theory]
    [InlineData(ParadigmName.Words)]
    [InlineData(ParadigmName.Choices)]
    public void Attention_stuck_on_one_stimulus_confirms_nothing_and_ends_in_the_alarm(ParadigmName paradigm)
    {
        using Ward ward = new Ward(Scenario.SettingsFor(paradigm)).Calibrated();
        (ward.Sim.User.Cooperates, ward.Sim.Patient.CapturedBy) = (false, ward.Sim.User.Sources[0]);
        QuestionReport[] asked = [.. Enumerable.Range(0, 10).Select(_ => ward.Sim.Ask(null, new Request(RequestKind.Ask) { Confirm = true }))];
        Assert.Contains(asked, report => report.Reason == "unconfirmed");

        Assert.True(ward.Sim.RunUntil(() => !ward.Sim.Panel.Healthy.IsHigh, 3600));
        Assert.Equal(0, ward.Sim.Panel.Closures);
        Assert.All(ward.Messages, message => Assert.StartsWith("NONE", message, StringComparison.Ordinal));
    }

    [Fact]
    public void Failed_confirmations_make_stricter_only_the_questions_that_will_be_confirmed()
    {
        using Ward ward = new Ward(Ward.Words with { Standby = new(Enabled: false) }).Calibrated();
        double Threshold(bool confirm) => ward.Sim.Ask(null, new Request(RequestKind.Ask) { Confirm = confirm, Seconds = 0.5 }).Threshold;
        double usual = Threshold(confirm: true);

        (ward.Sim.User.Cooperates, ward.Sim.Patient.CapturedBy) = (false, ward.Sim.User.Sources[0]);
        Assert.All(Enumerable.Range(0, 3), _ => Assert.Equal("unconfirmed", ward.Sim.Ask(null, new Request(RequestKind.Ask) { Confirm = true }).Reason));

        // The threshold is in nats, and three failures divide the level by nine.
        Assert.Equal(usual + Math.Log(9), Threshold(confirm: true), tolerance: 0.01);
        Assert.Equal(usual, Threshold(confirm: false));
    }

    [Fact]
    public void After_four_questions_that_time_out_an_answer_needs_three_times_the_evidence_until_one_is_given()
    {
        using Ward ward = new Ward(Ward.Words with { Standby = new(Enabled: false) }).Calibrated();
        double[] Confidences(int questions) => [.. Enumerable.Range(0, questions).Select(_ => ward.Sim.Ask(0).Confidence)];

        for (int round = 0; round < 3; round++)
        {
            // One step is too short for anyone to answer.
            Assert.All(Enumerable.Range(0, 4), _ => Assert.Equal("timeout", ward.Sim.Ask(null, new Request(RequestKind.Ask) { Seconds = 0.5 }).Reason));

            // The confidence is the posterior, at least 0.99, times odds / (1 + odds): 0.952 at odds of 20 to 1, and 0.984 at 60 to 1.
            Assert.InRange(Confidences(1)[0], 0.99 * 0.983, 1);
        }

        Assert.Contains(Confidences(8), confidence => confidence is > 0.9 and < 0.99 * 0.983);
    }

    [Fact]
    public void A_patient_who_dozes_off_at_the_read_back_says_nothing()
    {
        var cohort = new Cohort(new Scenario(Ward.Choices, SimulatedPatient.Strong, Seed: 1), Size: 1, [], _ => { });
        Assert.Equal(new ReadBackResults(Lapses: 8, Said: 0), ReadBackSimulation.Run(cohort, runs: 8));
    }

    [Fact]
    public void A_message_can_be_taken_back_which_ends_its_reminders_and_its_call()
    {
        using Ward ward = new Ward(Ward.ChoicesWithRoom).Calibrated();
        ward.Say("My chest hurts.", "Pain", "Chest");
        ward.Say("I take back: My chest hurts.", "Take back my last message");
        ward.Sim.Run(10);
        (int heard, int calls) = (ward.InRoom.Count, ward.Sim.Panel.Call.Rises);
        ward.Sim.Run(300);

        Assert.Equal(["SAY,My chest hurts.", "SAY,I take back: My chest hurts."], ward.Messages.Where(message => message.StartsWith("SAY", StringComparison.Ordinal)));
        Assert.Equal((heard, calls), (ward.InRoom.Count, ward.Sim.Panel.Call.Rises));
    }

    [Fact]
    public void Under_the_wheelchair_preset_a_carers_question_reaches_no_output_and_a_devices_does()
    {
        Settings settings = Ward.Choices with { Output = new OutputSettings { Preset = OutputPreset.Wheelchair } };
        using Ward ward = new Ward(settings, adjust: parts => parts with { Amplifier = new PassingForReal(parts.Amplifier) }).Calibrated();
        ward.Sim.User.Intent = 0;
        ward.Sim.Press();
        ward.WaitToHear("Yes");
        ward.WaitFor("ready");
        Assert.Equal((0, 0), (ward.Sim.Panel.Closures, ward.Messages.Count));

        ward.DeviceAsks();
        Assert.True(ward.Sim.RunUntil(() => ward.Sim.Panel.A.Rises == 1, 200));
    }

    /// <summary>The preset refuses an emulator, so this one does not say that it is one.</summary>
    private sealed class PassingForReal(IAmplifier emulated) : IAmplifier
    {
        public SignalFormat Format => emulated.Format;

        public ISampleClock Clock => emulated.Clock;

        public AmplifierStatus Status => emulated.Status with { IsEmulated = false };

        public IReadOnlyList<double>? ImpedancesOhms => emulated.ImpedancesOhms;

        public void Poll(double waitSeconds, ISampleSink sink) => emulated.Poll(waitSeconds, sink);

        public bool TryMeasureImpedance() => emulated.TryMeasureImpedance();

        public void Dispose() => emulated.Dispose();
    }
}
