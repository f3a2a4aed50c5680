using BciEdge.Appliance.Configuration;
using BciEdge.Core.Stimuli;
using BciEdge.Core.Timing;
using BciEdge.Devices.Audio;
using BciEdge.Devices.Gpio;
using BciEdge.Devices.Tactile;

namespace BciEdge.Appliance.Gate;

/// <summary>The three lights of the covert-attention paradigm.</summary>
public sealed record Lights(IDigitalOutput Fixation, IDigitalOutput Left, IDigitalOutput Right);

/// <summary>The only way to the patient's ears, fingers and eyes. The patient cannot pull away, so it caps level, duty and duration.</summary>
internal sealed class StimulusGate(AudioSettings audio, ISoundOutput sound, ITouchOutput touch, Lights? lights)
{
    /// <summary>Just over the two minutes of the papers' blocks and of the longest question.</summary>
    public const double LongestSeconds = 130;

    /// <summary>Actuators heat up while they are raised.</summary>
    public const double LargestDuty = 0.5;

    private (bool Fixation, bool Left, bool Right) _lit;

    public string? SoundProblem => sound.Problem;

    public string? TouchProblem => touch.Problem;

    public bool HasLights => lights is not null;

    public long Glitches => sound.Glitches;

    public AudioFrame EarliestStart => sound.EarliestStart;

    public HostTime TimeOf(AudioFrame frame) => sound.TimeOf(frame);

    public HostTime? AchievedStart(long ticket) => touch.AchievedStart(ticket);

    /// <param name="loudness">A share of the set volume. Nothing can be louder than that.</param>
    public void Play(Sound what, AudioFrame start, float loudness = 1)
    {
        if (what.Seconds <= LongestSeconds)
        {
            sound.Play(what, start, audio.Gain * Math.Clamp(loudness, 0, 1));
        }
    }

    public long Play(Vibration vibration) =>
        touch.Play(vibration with { Seconds = Math.Min(vibration.Seconds, LongestSeconds), Duty = Math.Min(vibration.Duty, LargestDuty) });

    public void Light(bool fixation, bool left, bool right)
    {
        if (lights is not null && _lit != (fixation, left, right))
        {
            _lit = (fixation, left, right);
            lights.Fixation.Set(fixation);
            lights.Left.Set(left);
            lights.Right.Set(right);
        }
    }

    public void Stop()
    {
        sound.Silence();
        touch.Rest();
        Light(false, false, false);
    }
}
