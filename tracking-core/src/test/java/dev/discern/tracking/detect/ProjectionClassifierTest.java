package dev.discern.tracking.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.testing.Copies;
import dev.discern.testing.SharedData;
import dev.discern.tracking.detect.ProjectionClassifier.Rule;
import dev.discern.tracking.simulate.StrokeLetters;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ProjectionClassifierTest {
    private static final List<Matrix> LETTERS = StrokeLetters.alphabet();
    private static final ProjectionClassifier CLASSIFIER = ProjectionClassifier.of(LETTERS);

    @Test
    void namesEveryLetterAnywhereAtAnyGainAndOffset() {
        var random = new Random(1);
        for (int k = 0; k < 26; k++) {
            int[] place = {random.nextInt(-10, 26), random.nextInt(-10, 26)};
            Matrix image =
                    Pixels.less(Pictures.placed(LETTERS.get(k), 48, place).times(37), -100);
            var result = CLASSIFIER.classify(image.times(Math.pow(10, 20 * (k - 13))));
            assertThat(result.index()).isEqualTo(k);
            assertThat(result.scores()[k]).isCloseTo(1, within(1e-9));
            assertThat(result.margin()).isPositive();
            assertThat(CLASSIFIER.withAngles(0.3, 1.2, 2.5).classify(image).index())
                    .isEqualTo(k);
        }
    }

    @Test
    void thePapersRuleIsTheMeanOfNormalisedPeaks() {
        Matrix image = StrokeLetters.noisy('C', 0.2, 1);
        double[] scores = CLASSIFIER
                .withAngles(0, Math.PI / 2)
                .withRule(Rule.PEAK_SUM)
                .classify(image)
                .scores();
        for (int k = 0; k < 26; k++) {
            Matrix letter = LETTERS.get(k);
            double across =
                    CrossCorrelation.of(unitRowSums(image), unitRowSums(letter)).peak();
            double down = CrossCorrelation.of(unitRowSums(image.transpose()), unitRowSums(letter.transpose()))
                    .peak();
            assertThat(scores[k]).isCloseTo((across + down) / 2, within(1e-12));
        }
    }

    private static double[] unitRowSums(Matrix image) {
        double[] sums = Arrays.stream(image.toArray())
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
        double mean = Arrays.stream(sums).average().orElseThrow();
        Matrix centred = Matrix.of(Arrays.stream(sums).map(sum -> sum - mean).toArray());
        return centred.times(1 / centred.norm()).row(0);
    }

    @Test
    @Tag(SharedData.TAG)
    void readsSerifLettersInNoise() {
        List<Matrix> letters = Pictures.serifLetters();
        var three = ProjectionClassifier.of(letters);
        var two = three.withAngles(0, Math.PI / 2);
        assertThat(Pictures.accuracy(two, letters, 0.1, 10)).isEqualTo(1);
        assertThat(Pictures.accuracy(two, letters, 0.2, 10)).isGreaterThanOrEqualTo(0.97);
        assertThat(Pictures.accuracy(two, letters, 0.44, 10)).isGreaterThanOrEqualTo(0.64);
        assertThat(Pictures.accuracy(three, letters, 0.1, 10)).isEqualTo(1);
        assertThat(Pictures.accuracy(three, letters, 0.2, 10)).isGreaterThanOrEqualTo(0.99);
        assertThat(Pictures.accuracy(three, letters, 0.44, 10)).isGreaterThanOrEqualTo(0.73);
    }

    @Test
    void takesTemplatesThatFillTheirImage() {
        var random = new Random(2);
        List<Matrix> textures = Stream.generate(() -> Pictures.noise(12, 15, 1, random))
                .limit(5)
                .toList();
        var result = ProjectionClassifier.of(textures).classify(textures.get(3));
        assertThat(result.index()).isEqualTo(3);
        assertThat(result.scores()[3]).isCloseTo(1, within(1e-12));
    }

    @Test
    void scoresComeFromTheGivenCorrelator() {
        Correlator halving = (signal, bank) -> Correlator.digital()
                .correlate(Arrays.stream(signal).map(v -> v / 2).toArray(), bank);
        for (Rule rule : Rule.values()) {
            var classifier = Copies.serialized(CLASSIFIER.withRule(rule).withCorrelator(halving));
            assertThat(Copies.serialized(classifier.classify(LETTERS.get(4))).toString())
                    .startsWith("Classification[index=4, score=0.5,");
        }
        assertThatThrownBy(
                        () -> CLASSIFIER.withCorrelator((signal, bank) -> bank).classify(LETTERS.get(0)))
                .hasMessageContaining("correlator's answer");
    }

    @Test
    void refusesBadInput() {
        Matrix blank = Matrix.generate(32, 32, (y, x) -> 0.1);
        assertThatThrownBy(() -> ProjectionClassifier.of(List.of())).hasMessageContaining("number of templates");
        assertThatThrownBy(() -> ProjectionClassifier.of(List.of(LETTERS.get(0), blank)))
                .hasMessageContaining("templates[1] is blank");
        assertThatThrownBy(() -> ProjectionClassifier.of(List.of(LETTERS.get(0), Matrix.identity(3))))
                .hasMessageContaining("templates[1] is 3x3");
        assertThatThrownBy(() -> CLASSIFIER.withAngles(0)).hasMessageContaining("number of angles");
        assertThatThrownBy(() -> CLASSIFIER.withAngles(0, Math.PI)).hasMessageContaining("angles[1]");
        assertThatThrownBy(() -> CLASSIFIER.classify(Matrix.identity(3))).hasMessageContaining("image is 3x3");
        for (Rule rule : Rule.values()) {
            assertThatThrownBy(() -> CLASSIFIER.withRule(rule).classify(blank)).isInstanceOf(NumericalException.class);
        }
        assertThat(ProjectionClassifier.of(LETTERS.subList(0, 1))
                        .classify(LETTERS.get(0))
                        .margin())
                .isNaN();
        assertThat(CLASSIFIER.toString()).contains("classes=26");
    }
}
