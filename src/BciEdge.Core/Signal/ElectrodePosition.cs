namespace BciEdge.Core.Signal;

/// <summary>A point on the unit sphere: x towards the right ear, y towards the nose, z through Cz.</summary>
public readonly record struct ElectrodePosition(double X, double Y, double Z)
{
    /// <summary>The angle from Cz. The ring through Fpz, T7 and Oz lies at a right angle.</summary>
    public double RadiansFromVertex => Math.Acos(Math.Clamp(Z, -1, 1));

    /// <summary>The direction seen from Cz: zero towards the right ear, a right angle towards the nose.</summary>
    public double DirectionRadians => Math.Atan2(Y, X);

    /// <summary>The place on a flat map of the scalp, with Cz at the origin and the ring through Fpz, T7 and Oz at radius 1.</summary>
    public (double X, double Y) OnMap
    {
        get
        {
            double radius = RadiansFromVertex / (Math.PI / 2);
            return (radius * Math.Cos(DirectionRadians), radius * Math.Sin(DirectionRadians));
        }
    }

    public double RadiansTo(ElectrodePosition other) => Math.Acos(Math.Clamp((X * other.X) + (Y * other.Y) + (Z * other.Z), -1, 1));
}
