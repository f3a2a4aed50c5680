using System.Reflection;

namespace BciEdge.Core;

public static class Product
{
    /// <summary>The build gives every project the same one.</summary>
    public static string Version { get; } = typeof(Product).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}
