using BciEdge.Core.Numerics;
using BciEdge.Core.Spelling;

namespace BciEdge.Core.Tests.Spelling;

public class SpellerTests(ITestOutputHelper output)
{
    private static readonly string[] English =
    [
        "Please bring my radio", "The blanket is itchy", "I want to see the lake", "Ask Maria about Friday", "My knee is very sore",
        "When does the match start", "You forgot the keys again", "Sell the old car", "I dreamt we were sailing", "Put the lamp by the wall",
    ];

    private static readonly string[] Portuguese =
    [
        "Traga o meu rádio", "O cobertor pinica", "Quero ver o lago", "Pergunte à Maria sobre sexta", "Meu joelho dói bastante",
        "Quando começa a partida", "Você esqueceu as chaves", "Venda o carro velho", "Sonhei com um barco", "Ponha o abajur na mesa",
    ];

    [Theory]
    [InlineData("en")]
    [InlineData("pt-BR")]
    public void Unseen_sentences_take_at_most_five_choices_a_character_when_4_percent_are_wrong(string language)
    {
        LetterModel model = LetterModel.For(language);
        string[] sentences = language == "en" ? English : Portuguese;
        Assert.DoesNotContain(sentences, model.HasSentence);
        Random random = Seeds.Generator(1);
        (int choices, int characters, int right) = (0, 0, 0);

        foreach (string sentence in Enumerable.Repeat(sentences, 10).SelectMany(each => each))
        {
            var speller = new Speller(model);
            choices += Spell(speller, sentence, _ => random.NextDouble() < 0.04);
            characters += speller.Text.Length;
            right += speller.Text == Alphabet.Plain(sentence) ? 1 : 0;
        }

        output.WriteLine($"{language}: {(double)choices / characters:0.00} choices a character, {right} of 100 sentences exact");
        Assert.InRange((double)choices / characters, 1, 5);
        Assert.InRange(right, 95, 100);
    }

    [Fact]
    public void One_wrong_choice_anywhere_still_gives_the_sentence()
    {
        LetterModel model = LetterModel.For("en");
        int flawless = Spell(new Speller(model), "Quiz Zoe", _ => false);
        for (int slip = 0; slip < flawless; slip++)
        {
            var speller = new Speller(model);
            Spell(speller, "Quiz Zoe", choice => choice == slip);
            Assert.Equal("quiz zoe", speller.Text);
        }
    }

    [Fact]
    public void A_change_of_mind_is_undone_and_every_step_is_reported_for_read_back()
    {
        var speller = new Speller(LetterModel.For("en"));
        for (int choice = 0; choice < 100 && speller.Text != "i am col"; choice++)
        {
            speller.Choose(speller.WouldChooseA("I am cold"));
        }

        string heard = speller.Text;
        Assert.Equal("i am col", heard);
        for (int choice = 0; choice < 300 && !speller.IsDone; choice++)
        {
            Symbol? symbol = speller.Choose(speller.WouldChooseA("It is late"));
            heard = symbol == Symbol.Undo ? heard[..^1] : heard + symbol?.Character();
        }

        Assert.Equal("it is late", heard);
        Assert.Equal(heard, speller.Text);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(1)]
    public void Random_or_one_sided_choices_always_leave_a_question_with_two_sides(double shareOfA)
    {
        var speller = new Speller(LetterModel.For("en"));
        Random random = Seeds.Generator(2);
        for (int choice = 0; choice < 300 && !speller.IsDone; choice++)
        {
            Assert.InRange(speller.Pivot, Symbol.Space, Symbol.Undo);
            speller.Choose(random.NextDouble() < shareOfA);
        }
    }

    [Theory]
    [InlineData("en", "thank yo", Symbol.U)]
    [InlineData("pt-BR", "por favo", Symbol.R)]
    public void The_model_gives_a_distribution_that_favours_the_obvious_letter(string language, string written, Symbol obvious)
    {
        double[] chances = LetterModel.For(language).Predict(written);

        Assert.Equal(1, chances.Sum(), 1e-9);
        Assert.InRange(chances[(int)obvious], 0.7, 0.99);
    }

    [Fact]
    public void A_sentence_is_spelled_without_accents_or_punctuation() =>
        Assert.Equal("nao e facil diga me", Alphabet.Plain("  NÃO é fácil,\tdiga-me! "));

    private static int Spell(Speller speller, string sentence, Func<int, bool> slips)
    {
        int choices = 0;
        for (; !speller.IsDone && choices < 2000; choices++)
        {
            speller.Choose(speller.WouldChooseA(sentence) != slips(choices));
        }

        return choices;
    }
}
