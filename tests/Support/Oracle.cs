using System.Diagnostics;
using System.Text.Json;

namespace BciEdge.Testing;

/// <summary>Asks Debian's SciPy, scikit-learn or MNE for an independent answer.</summary>
internal static class Oracle
{
    /// <summary>Runs a script that finds <paramref name="input"/> in <c>data</c> and leaves its answer in <c>result</c>.</summary>
    public static T Ask<T>(string script, object input)
    {
        string program = $"""
            import json, sys
            import numpy as np
            data = json.load(sys.stdin)
            answer, sys.stdout = sys.stdout, sys.stderr
            {script}
            json.dump(result, answer, default=lambda value: value.tolist())
            """;
        var start = new ProcessStartInfo("/usr/bin/python3", ["-c", program])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["OPENBLAS_NUM_THREADS"] = "1" },
        };
        using Process python = Process.Start(start)!;
        Task<string> errors = python.StandardError.ReadToEndAsync();
        python.StandardInput.Write(JsonSerializer.Serialize(input));
        python.StandardInput.Close();
        string output = python.StandardOutput.ReadToEnd();
        python.WaitForExit();
        Assert.True(python.ExitCode == 0, errors.Result);
        return JsonSerializer.Deserialize<T>(output, JsonSerializerOptions.Web)!;
    }
}
