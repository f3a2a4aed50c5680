using BciEdge.Core.Numerics;
using BciEdge.Core.Signal;
using BciEdge.Core.Stimuli;

namespace BciEdge.Simulation.Patients;

/// <summary>The papers' experiments, run on the typical virtual patient. Each seed is a different person.</summary>
public static class PaperSessions
{
    public const double LeftTagHz = 31.0546875;
    public const double RightTagHz = 39.2578125;

    /// <summary>Twenty windows of 1024 points at 600 Hz, and a little more.</summary>
    public const double DichoticSeconds = 35;

    /// <summary>Felix and Souza: both tones start at each event, <c>left</c>, <c>right</c> or <c>rest</c>, in shuffled rounds of three.</summary>
    public static Recording Dichotic(int seed, int rounds = 10)
    {
        var session = new Session("dichotic tones", "Fp1 Fp2 F7 F3 Fz F4 F8 T3 C3 Cz C4 T4 T5 P3 Pz P4 T6 O1 O2".Split(' '), 600, seed);
        string[] labels = ["left", "right", "rest"];
        foreach (int side in Rounds(rounds, labels.Length, Seeds.Generator(seed)))
        {
            session.Wait(2);
            session.Mark(labels[side]);
            session.Patient.Attending = side < 2 ? side : null;
            session.Patient.Perceive(new(StimulusKind.Tone, 0, session.Now, DichoticSeconds, LeftTagHz));
            session.Patient.Perceive(new(StimulusKind.Tone, 1, session.Now, DichoticSeconds, RightTagHz));
            session.Wait(DichoticSeconds);
        }

        return session.Finish();
    }

    /// <summary>
    /// Ebisawa: blocks of ten rounds of the six directions, 1.1 s apart, with one target per block. Events are <c>target:N</c> and
    /// <c>other:N</c>, where N is the direction, 0 to 5.
    /// </summary>
    public static Recording Directions(int seed, int blocksPerDirection = 3)
    {
        var session = new Session("six directions", "Fz Cz Pz T3 T4 P3 P4 Oz".Split(' '), 250, seed);
        Random random = Seeds.Generator(seed);
        foreach (int target in Rounds(blocksPerDirection, 6, random))
        {
            session.Patient.Attending = target;
            session.Wait(4);
            foreach (int direction in Rounds(10, 6, random))
            {
                session.Mark($"{(direction == target ? "target" : "other")}:{direction}");
                session.Patient.Perceive(new(StimulusKind.Direction, direction, session.Now, 0.3));
                session.Wait(1.1);
            }
        }

        return session.Finish();
    }

    /// <summary>Tonin: events <c>left</c> and <c>right</c> at each cue; 17 parieto-occipital channels, their neighbours, HEOG and VEOG.</summary>
    public static Recording CovertAttention(int seed, int trials = 200)
    {
        const string Channels = "P7 P5 P3 P1 Pz P2 P4 P6 P8 PO7 PO3 POz PO4 PO8 O1 Oz O2 TP7 CP5 CP3 CP1 CPz CP2 CP4 CP6 TP8 Iz HEOG VEOG";
        var session = new Session("covert attention", Channels.Split(' '), 256, seed);
        Random random = Seeds.Generator(seed);
        foreach (int side in Rounds((trials + 9) / 10, 10, random).Take(trials).Select(draw => draw % 2))
        {
            session.Wait(2);
            session.Mark(side == 0 ? "left" : "right");
            session.Patient.Attending = side;
            session.Patient.Perceive(new(StimulusKind.Flash, 0, session.Now, 0.1));
            session.Wait(4.1 + (2 * random.NextDouble()));
        }

        return session.Finish();
    }

    private static int[] Rounds(int rounds, int options, Random random) =>
        [.. Enumerable.Range(0, rounds).SelectMany(_ =>
        {
            int[] round = [.. Enumerable.Range(0, options)];
            random.Shuffle(round);
            return round;
        })];
}
