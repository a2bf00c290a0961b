package dev.discern.tracking.detect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.discern.linalg.Matrix;
import dev.discern.testing.SharedData;
import dev.discern.tracking.detect.ProjectionClassifier.Rule;
import dev.discern.tracking.simulate.FrameScene;
import dev.discern.tracking.simulate.FrameSimulator;
import dev.discern.tracking.simulate.StrokeLetters;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The figures of docs/detection.md and docs/projections.md. */
@Tag("study")
class DetectionStudyTest {
    @Test
    @Tag(SharedData.TAG)
    void lettersAgainstNoise() {
        List<Matrix> letters = Pictures.serifLetters();
        double[] noise = {0.1, 0.2, 0.3, 0.44};
        double[][] least = {{0.9995, 0.97, 0, 0.64}, {0.9995, 0.99, 0, 0.73}};
        for (Rule rule : Rule.values()) {
            for (int count = 2; count <= 3; count++) {
                double[] angles = Arrays.copyOf(new double[] {0, Math.PI / 2, Math.PI / 4}, count);
                var classifier = ProjectionClassifier.of(letters).withRule(rule).withAngles(angles);
                System.out.printf("| %s | %d |", rule, count);
                for (int k = 0; k < noise.length; k++) {
                    double accuracy = Pictures.accuracy(classifier, letters, noise[k], 50);
                    System.out.printf(" %.1f |", 100 * accuracy);
                    if (rule == Rule.WINDOWED) {
                        assertThat(accuracy).isGreaterThanOrEqualTo(least[count - 2][k]);
                    }
                }
                System.out.println();
            }
        }
    }

    @Test
    void detectionRateAgainstFalseAlarms() {
        for (double flux : new double[] {8, 12, 16}) {
            List<FrameScene> scenes = IntStream.range(0, 10)
                    .mapToObj(seed -> FrameSimulator.of(128, 128).withFlux(flux).simulate(seed))
                    .toList();
            for (int history : new int[] {5, 1}) {
                var detector = MovingSpotDetector.of(SpotDetector.of(0.7).withThreshold(3))
                        .withHistory(history);
                var results = scenes.stream()
                        .map(scene -> detector.detect(scene.frames()))
                        .toList();
                System.out.printf("| %.0f | %d |", flux, history);
                for (double threshold : new double[] {3, 3.5, 4, 5}) {
                    var tally = Pictures.tally(scenes, results, threshold);
                    System.out.printf(" %.1f%%, %.2f |", 100 * tally.rate(), tally.falsePerFrame());
                }
                var strict = Pictures.tally(scenes, results, 5);
                System.out.printf(" %.2f |%n", strict.error());
                assertThat(strict.falsePerFrame()).isLessThan(0.1);
                if (flux == 16 && history == 5) {
                    assertThat(strict.rate()).isGreaterThan(0.9);
                }
            }
        }
    }

    @Test
    void locatingAgainstObjectsAndAngles() {
        Matrix letter = StrokeLetters.of('C');
        for (int angles = 2; angles <= 4; angles++) {
            var locator = ProjectionLocator.of(letter)
                    .withAngles(Arrays.copyOf(new double[] {0, Math.PI / 2, Math.PI / 4, 3 * Math.PI / 4}, angles));
            System.out.printf("| %d |", angles);
            for (int count : new int[] {2, 4, 6}) {
                var random = new Random(count);
                int right = 0;
                int ambiguous = 0;
                for (int scene = 0; scene < 100; scene++) {
                    int[][] places = Pictures.places(count, random);
                    var found = locator.locate(Pictures.noisy(Pictures.placed(letter, 128, places), 0.1, random));
                    right += found.isUnique() && Pictures.areAt(found.positions(), places) ? 1 : 0;
                    ambiguous += found.isUnique() ? 0 : 1;
                }
                System.out.printf(" %d / %d / %d |", right, ambiguous, 100 - right - ambiguous);
                if (angles == 4) {
                    assertThat(right).isGreaterThanOrEqualTo(90);
                }
            }
            System.out.println();
        }
    }

    @Test
    void shiftErrorAgainstNoise() {
        for (int bands : new int[] {4, 1}) {
            System.out.printf("| %d |", bands);
            for (double noise : new double[] {0, 0.5, 1, 2}) {
                double error = Pictures.shiftError(
                        FrameRegistration.withDefaults().withBands(bands),
                        FrameSimulator.of(128, 128).withNoiseSd(noise),
                        100);
                System.out.printf(" %.5f |", error);
                if (noise <= 1) {
                    assertThat(error).isLessThan(0.02);
                }
            }
            System.out.println();
        }
    }
}
