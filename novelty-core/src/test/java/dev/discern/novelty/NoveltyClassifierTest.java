package dev.discern.novelty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.Matrix;
import dev.discern.testing.Copies;
import dev.discern.testing.SharedData;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoveltyClassifierTest {
    private static final NoveltyFilter FILTER = NoveltyFilter.withDefaults();

    @Tag(SharedData.TAG)
    @ParameterizedTest
    @CsvSource({"0.06, 0.97, 0.94, 2.5", "0.01, 0.99, 0.995, 8"})
    void recognisesUnseenViewsOfCoil20(double threshold, double capacity, double target, double maxRank)
            throws IOException {
        List<String> lines;
        try (var in = new GZIPInputStream(Files.newInputStream(SharedData.file("shapes/coil20.csv.gz")))) {
            lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8))
                    .lines()
                    .toList();
        }
        NoveltyClassifier<String> classifier =
                FILTER.withThreshold(threshold).withCapacity(capacity).startClassifier();
        int right = 0;
        for (int parity = 0; parity < 2; parity++) {
            for (int i = parity; i < lines.size(); i += 2) {
                String[] cells = lines.get(i).split(",");
                double[] view = Arrays.stream(cells, 1, cells.length)
                        .mapToDouble(Integer::parseInt)
                        .toArray();
                if (parity == 0) {
                    classifier.update(cells[0], view);
                } else if (classifier.classify(view).label().equals(cells[0])) {
                    right++;
                }
            }
        }
        double rank = classifier.labels().stream()
                .collect(
                        Collectors.averagingInt(label -> classifier.model(label).rank()));
        System.out.printf("COIL-20 at %s, %s: %d of 720, mean rank %.2f%n", threshold, capacity, right, rank);
        assertThat(right / 720.0).isGreaterThanOrEqualTo(target);
        assertThat(rank).isBetween(1.5, maxRank);
    }

    @Test
    void choosesTheLeastNovelty() {
        var classifier = FILTER.fitClassifier(List.of("x", "y", "x"), new double[][] {{1, 0, 0}, {0, 2, 0}, {0, 0, 3}});
        var result = Copies.serialized(classifier).classify(new double[] {1, 3, 2});
        assertThat(Copies.serialized(result))
                .hasToString("NoveltyClassifier.Result[label=y, novelty=0.357143, unique=true]");
        assertThat(result.scores().get("x").novelty()).isCloseTo(9.0 / 14, within(1e-14));
        assertThat(classifier.classify(new double[3]).isUnique()).isFalse();
        assertThat(classifier.classify(new double[] {1, 1, 0}).isUnique()).isFalse();

        NoveltyClassifier<String> restored = FILTER.startClassifier();
        classifier
                .labels()
                .forEach(label -> restored.put(
                        label, FILTER.restore(classifier.model(label).state())));
        assertThat(restored.classify(new double[] {1, 3, 2}).novelty()).isEqualTo(result.novelty());
    }

    @Test
    void withMeansAFarClassDoesNotWinByItsLargeDeviation() {
        var classifier = FILTER.withRunningMean(true)
                .fitClassifier(List.of(1, 1, 2, 2), new double[][] {{-1, 0}, {1, 0}, {99, 9}, {101, 9}});
        assertThat(classifier.classify(new double[] {0, 0.1}).label()).isEqualTo(1);
    }

    @Test
    void aRefusedFrameStartsNoClass() {
        NoveltyClassifier<String> classifier = FILTER.startClassifier();
        assertThatThrownBy(() -> classifier.classify(new double[2])).isInstanceOf(IllegalStateException.class);
        classifier.update("a", Matrix.of(1, 2, 3, 4));
        List.<Runnable>of(
                        () -> classifier.update("b", new double[3]),
                        () -> classifier.update("b", Matrix.zeros(2, 1)),
                        () -> classifier.update("b", new double[] {1, Double.NaN}),
                        () -> classifier.put("b", FILTER.start()),
                        () -> classifier.model("b"),
                        () -> FILTER.fitClassifier(List.of("a"), new double[2][2]))
                .forEach(call -> assertThatIllegalArgumentException().isThrownBy(call::run));
        assertThat(classifier).hasToString("NoveltyClassifier[classes=1]");
        assertThat(classifier.classify(Matrix.of(1, 2, 6, 8)).novelty()).isZero();
    }
}
