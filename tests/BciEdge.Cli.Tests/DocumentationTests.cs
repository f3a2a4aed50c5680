using System.Text.RegularExpressions;

namespace BciEdge.Cli.Tests;

public sealed partial class DocumentationTests
{
    [Fact]
    public void Every_test_that_a_hazard_names_exists()
    {
        string tests = string.Concat(Files("tests", "*.cs").Concat(Files("tests", "*.py")).Select(File.ReadAllText));
        string[] named = [.. TestName().Matches(File.ReadAllText(Path.Combine(Repository.Root, "docs", "hazards.md"))).Select(match => match.Groups[1].Value)];
        Assert.NotEmpty(named);
        Assert.All(named, name => Assert.True(tests.Contains($" {name}(", StringComparison.Ordinal), name));
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_its_heading()
    {
        string[] pages = [Path.Combine(Repository.Root, "README.md"), .. Files("docs", "*.md"), .. Files("hardware", "*.md")];
        Assert.All(pages, page => Assert.All(Link().Matches(File.ReadAllText(page)), link =>
        {
            string target = link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value);
            Assert.True(Path.Exists(target), $"{page}: {link.Value}");
            Assert.True(!link.Groups[2].Success || Anchors(target).Contains(link.Groups[2].Value), $"{page}: {link.Value}");
        }));
    }

    private static string[] Files(string folder, string pattern) => Directory.GetFiles(Path.Combine(Repository.Root, folder), pattern, SearchOption.AllDirectories);

    private static IEnumerable<string> Anchors(string page) => File.ReadLines(page).Where(line => line.StartsWith('#'))
        .Select(line => string.Concat(line.Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-')).Trim().Replace(' ', '-').ToLowerInvariant());

    [GeneratedRegex(@"`(\w+_\w+_\w+)`")]
    private static partial Regex TestName();

    [GeneratedRegex(@"\]\(([^):#]*)(?:#([^)]+))?\)")]
    private static partial Regex Link();
}
