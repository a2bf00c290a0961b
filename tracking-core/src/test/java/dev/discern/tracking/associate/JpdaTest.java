package dev.discern.tracking.associate;

import static dev.discern.tracking.associate.Events.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.discern.kalman.GaussianState;
import dev.discern.kalman.Kalman;
import dev.discern.kalman.LinearMotion;
import dev.discern.kalman.LinearSensor;
import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Seeds;
import dev.discern.testing.Copies;
import dev.discern.testing.SharedData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JpdaTest {
    @Property(seed = "1", tries = 400)
    void bothExactMethodsEqualTheDefinitionAtEveryScale(@ForAll long seed) {
        var random = Seeds.random(seed);
        double decades = new double[] {1, 30, 300}[random.nextInt(3)];
        double[][] weights =
                Events.random(random, 1 + random.nextInt(5), random.nextInt(6), 0.3 + random.nextDouble(), decades);
        double[][] expected = Events.probabilities(weights);
        for (Jpda jpda : List.of(Jpda.exact(), Jpda.enumeration(), Jpda.withDefaults())) {
            assertClose(jpda.associate(weights).toArray(), expected, 1e-12);
        }
    }

    @Property(seed = "2", tries = 60)
    void theRecursionEqualsTheEnumerationOnLargerClusters(@ForAll long seed) {
        var random = Seeds.random(seed);
        double[][] weights = Events.random(random, 5 + random.nextInt(6), 5 + random.nextInt(6), 0.4, 2);
        assertClose(
                Jpda.exact().associate(weights).toArray(),
                Jpda.enumeration().associate(weights).toArray(),
                1e-12);
    }

    @Test
    @Tag(SharedData.TAG)
    void matchesPyEhm() {
        JsonNode cases = SharedData.reference("jpda");
        assertThat(cases).isNotEmpty();
        for (JsonNode peer : cases) {
            assertClose(
                    Jpda.exact()
                            .associate(SharedData.matrix(peer.get("weights")))
                            .toArray(),
                    SharedData.matrix(peer.get("probabilities")),
                    1e-12);
        }
    }

    @Test
    void figure1HasEightFeasibilityMatrices() {
        List<Matrix> matrices =
                FeasibilityMatrices.list(ValidationMatrix.of(new double[][] {{1, 1, 1, 0}, {1, 0, 1, 1}}));
        List<String> sources = matrices.stream()
                .map(m -> Arrays.stream(m.times(new double[] {0, 1, 2}))
                        .mapToObj(t -> "" + (int) t)
                        .collect(Collectors.joining()))
                .toList();
        assertThat(sources).containsExactlyInAnyOrder("000", "100", "010", "020", "002", "120", "102", "012");
    }

    @ParameterizedTest
    @CsvSource({"2,2,7", "3,3,34", "4,6,1045", "5,5,1546", "7,7,130922", "10,10,234662231"})
    void table1CountsTheFeasibilityMatrices(int tracks, int detections, int count) {
        assertThat(FeasibilityMatrices.count(tracks, detections)).isEqualTo(count);
        var weights = ValidationMatrix.of(ones(tracks, detections));
        if (tracks < 10 && count < 1e4) {
            assertThat(FeasibilityMatrices.list(weights)).hasSize(count).doesNotHaveDuplicates();
        } else if (tracks == 10) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> FeasibilityMatrices.list(weights))
                    .withMessageContaining("too many");
        }
    }

    @Test
    void table3CountsTheSetsBeforeTheLastTrack() {
        int[][] printed = {
            {7, 8, 8, 8, 8}, {11, 15, 16, 16, 16}, {16, 26, 31, 32, 32}, {22, 42, 57, 63, 64}, {29, 64, 99, 120, 127}
        };
        for (int m = 3; m <= 7; m++) {
            for (int tracks = 3; tracks <= 7; tracks++) {
                Bipartite graph =
                        ValidationMatrix.of(ones(tracks, m)).clusters().get(0).graph;
                var recursion = new SetRecursion(
                        graph, RowOrder.of(graph, graph.transposed(), 1 << 20).orElseThrow(), null);
                assertThat(Arrays.stream(recursion.forward[tracks - 1])
                                .filter(v -> v > 0)
                                .count())
                        .isEqualTo(printed[m - 3][tracks - 3]);
            }
        }
    }

    @Test
    void theSmallerSideSetsTheCost() {
        for (int[] size : new int[][] {{4, 300}, {300, 4}, {16, 16}}) {
            double missed = FeasibilityMatrices.count(size[0] - 1, size[1]).doubleValue()
                    / FeasibilityMatrices.count(size[0], size[1]).doubleValue();
            assertThat(Jpda.exact().associate(ones(size[0], size[1])).missed(0)).isCloseTo(missed, within(1e-13));
        }
    }

    @Test
    void aLongShuffledChainIsExactAndBeliefPropagationAgreesOnIt() {
        var random = new Random(3);
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            double[] row = new double[1002];
            row[0] = 0.1;
            row[1 + i] = 10 * random.nextDouble();
            row[2 + i] = 10 * random.nextDouble();
            rows.add(row);
        }
        Collections.shuffle(rows, random);
        double[][] chain = rows.toArray(double[][]::new);
        Association exact = Jpda.withDefaults().associate(chain);
        assertThat(exact.methods()).isEqualTo(Map.of(AssociationMethod.EXACT, 1L));
        assertClose(Jpda.beliefPropagation().associate(chain).toArray(), exact.toArray(), 1e-6);
    }

    @Test
    void pastTheLimitTheExactMethodsRefuseAndTheDefaultApproximates() {
        double[][] weights = ones(40, 40);
        for (Jpda jpda : List.of(Jpda.exact(), Jpda.enumeration())) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> jpda.associate(weights))
                    .withMessageContainingAll("40 tracks", "withLimit");
        }
        Association approximate = Jpda.withDefaults().associate(weights);
        assertThat(approximate.method(7)).isEqualTo(AssociationMethod.BELIEF_PROPAGATION);
        double missed = FeasibilityMatrices.count(39, 40).doubleValue()
                / FeasibilityMatrices.count(40, 40).doubleValue();
        assertThat(approximate.missed(7)).isCloseTo(missed, within(0.01));
        assertThat(Jpda.beliefPropagation().withLimit(1).associate(weights).method(0))
                .isEqualTo(AssociationMethod.BELIEF_PROPAGATION_UNSETTLED);
    }

    @Property(seed = "4")
    void theOptimalAssignmentIsTheHeaviestEvent(@ForAll long seed) {
        var random = Seeds.random(seed);
        double[][] weights = Events.random(random, 1 + random.nextInt(5), random.nextInt(6), 0.7, 3);
        int[] best = Collections.max(
                Events.all(weights), Comparator.comparingDouble(event -> IntStream.range(0, event.length)
                        .mapToDouble(i -> Math.log(weights[i][event[i]]))
                        .sum()));
        double[][] chosen = OptimalAssignment.withDefaults().associate(weights).toArray();
        for (int i = 0; i < best.length; i++) {
            assertThat(chosen[i][best[i]]).isOne();
            assertThat(Arrays.stream(chosen[i]).sum()).isOne();
        }
    }

    @Test
    void tracksThatCannotBeMissedShareOutTheDetectionsOrAreRefused() {
        double[][] forced = {{0, 1, 3}, {0, 2, 0}};
        for (Associator each :
                List.of(Jpda.exact(), Jpda.enumeration(), Jpda.beliefPropagation(), OptimalAssignment.withDefaults())) {
            assertClose(
                    Copies.serialized(each).associate(forced).toArray(), new double[][] {{0, 0, 1}, {0, 1, 0}}, 1e-9);
            assertThatExceptionOfType(NumericalException.class)
                    .isThrownBy(() -> each.associate(new double[][] {{0, 1}, {0, 1}}));
            assertThat(each.associate(new double[0][]).tracks()).isZero();
        }
    }

    @Test
    void clustersAreTheConnectedParts() {
        var matrix = ValidationMatrix.of(
                new double[][] {{1, 0, 2, 0, 0}, {1, 3, 0, 0, 0}, {1, 0, 4, 5, 0}, {1, 0, 0, 0, 0}});
        assertThat(matrix.clusters())
                .extracting(Cluster::tracks)
                .containsExactly(new int[] {0, 2}, new int[] {1}, new int[] {3});
        assertThat(matrix.clusters().get(0).detections()).containsExactly(1, 2);
        Association association = Jpda.exact().associate(matrix);
        assertThat(association.unassigned(0)).isEqualTo(0.25);
        assertThat(association.unassigned(3)).isOne();
        assertThat(association).hasToString("Association[tracks=4, detections=4, clusters={EXACT=3}]");
    }

    @Test
    void badWeightsAreNamed() {
        for (double bad : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Jpda.exact().associate(new double[][] {{1, 1}, {1, bad}}))
                    .withMessageStartingWith("weights[1][1]");
        }
        assertThatIllegalArgumentException().isThrownBy(() -> Jpda.exact().associate(new double[][] {{1, 1}, {1}}));
        assertThatIllegalArgumentException().isThrownBy(() -> Association.of(new double[][] {{0.5, 0.4}}));
        assertThat(Association.of(new double[][] {{0.25, 0.75}}).probability(0, 0))
                .isEqualTo(0.75);
    }

    @Property(seed = "5", tries = 30)
    void theGateWeighsExactlyThePairsInsideItsEllipse(@ForAll long seed) {
        var random = Seeds.random(seed);
        var kalman = Kalman.of(
                LinearMotion.of(Matrix.identity(2), Matrix.zeros(2, 2)),
                LinearSensor.of(Matrix.identity(2), Matrix.identity(2)));
        double[][] points =
                Matrix.generate(300, 2, (i, j) -> 8 * random.nextGaussian()).toArray();
        double c = 6 * random.nextDouble() - 3;
        var track = kalman.predictMeasurement(GaussianState.of(new double[] {1, 2}, Matrix.of(2, 2, 8, c, c, 3)));
        ValidationMatrix weights = Gate.of(2, 0.99).validate(List.of(track), new double[] {0.8}, points, 0.02);
        assertThat(weights.missed(0)).isCloseTo(1 - 0.8 * 0.99, within(1e-15));
        for (int j = 0; j < points.length; j++) {
            double x = points[j][0] - 1;
            double y = points[j][1] - 2;
            double squared = (4 * x * x - 2 * c * x * y + 9 * y * y) / (36 - c * c);
            double density = Math.exp(-squared / 2) / (2 * Math.PI * Math.sqrt(36 - c * c));
            assertThat(weights.weight(0, j))
                    .isCloseTo(squared <= -2 * Math.log(0.01) ? density * 0.8 / 0.02 : 0, within(1e-13));
        }
    }

    private static double[][] ones(int tracks, int detections) {
        return Matrix.generate(tracks, detections + 1, (i, j) -> 1).toArray();
    }
}
