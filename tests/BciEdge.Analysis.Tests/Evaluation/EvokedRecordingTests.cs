using BciEdge.Analysis.Evaluation;
using BciEdge.Core.Decoding;
using BciEdge.Core.Signal;
using BciEdge.Formats;

namespace BciEdge.Analysis.Tests.Evaluation;

public class EvokedRecordingTests
{
    [Theory]
    [InlineData("p300-speller", 0.945)]
    [InlineData("p300-muse", 0.66)]
    public void Erp_reaches_its_target_on_real_recordings(string folder, double targetAuc)
    {
        DecoderKind erp = Decoders.Named("erp");
        var plan = new TrialPlan(new DecodingTask([new("target", []), new("other", [])], erp.DefaultWindow), [["target"], ["other"]]);

        double auc = Directory.GetFiles(Repository.Data(folder), "*.train.edf").Average(path =>
        {
            Recording train = RecordingFile.Load(path);
            Recording test = RecordingFile.Load(path.Replace(".train.", ".test.", StringComparison.Ordinal));
            return Evaluator.Test(erp, plan.Task, plan.TrainingRuns([train]), plan.TestRuns([test], train)).Auc!.Value.Value;
        });

        Assert.InRange(auc, targetAuc, 1);
    }
}
