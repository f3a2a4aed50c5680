using System.ComponentModel;
using System.Diagnostics;

namespace BciEdge.Appliance.Updates;

/// <summary>The outcome of running a system program. One that is missing or overstays has the status -1.</summary>
public sealed record Tool(string Name, int Status, string Output, string Errors)
{
    /// <summary>The end of its error output, on one line.</summary>
    public string Complaint =>
        string.Join(" ", Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).TakeLast(6));

    public static Tool Run(string name, IEnumerable<string> arguments, double limitSeconds = 60)
    {
        var start = new ProcessStartInfo(name, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["LC_ALL"] = "C" },
        };
        try
        {
            using Process process = Process.Start(start) ?? throw new Win32Exception("no process");
            process.StandardInput.Close();
            Task<string> output = process.StandardOutput.ReadToEndAsync();
            Task<string> errors = process.StandardError.ReadToEndAsync();
            if (Task.WaitAll([output, errors, process.WaitForExitAsync()], TimeSpan.FromSeconds(limitSeconds)))
            {
                return new Tool(name, process.ExitCode, output.Result, errors.Result);
            }

            process.Kill(entireProcessTree: true);
            return new Tool(name, -1, "", $"it did not finish in {limitSeconds} s");
        }
        catch (Win32Exception error)
        {
            return new Tool(name, -1, "", error.Message);
        }
    }

    public string OutputOrThrow() => Status == 0 ? Output : throw new IOException($"{Name} failed: {Complaint}");
}
