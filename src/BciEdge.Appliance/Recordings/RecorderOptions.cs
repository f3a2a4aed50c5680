namespace BciEdge.Appliance.Recordings;

/// <param name="Directory">The folder of recordings. Nothing in it but <c>*.bdf</c> is counted or deleted.</param>
/// <param name="Synchronous">Writes within each call and never syncs, for virtual time.</param>
internal sealed record RecorderOptions(string Directory, long QuotaBytes, double RotateSeconds, bool Synchronous);
