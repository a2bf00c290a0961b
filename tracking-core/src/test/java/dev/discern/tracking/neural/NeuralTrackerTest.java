package dev.discern.tracking.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.discern.testing.Copies;
import dev.discern.tracking.Scan;
import dev.discern.tracking.simulate.NeuralSceneSimulator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NeuralTrackerTest {
    private static final NeuralSceneSimulator SCENES = NeuralSceneSimulator.withDefaults();

    static int solved(NeuralTracker tracker, NeuralSceneSimulator scenes, int count) {
        return (int) IntStream.range(0, count)
                .filter(seed -> {
                    var scene = scenes.simulate(seed);
                    return scene.isSolvedBy(tracker.withSeed(seed).compute(scene.scans()));
                })
                .count();
    }

    static double energyOf(CubicEnergy energy, int[][] tracks) {
        boolean[] state = new boolean[energy.neurons()];
        for (int i = 0; i < tracks.length; i++) {
            for (int a = 0; a < energy.steps(); a++) {
                state[energy.neuron(i, tracks[i][a] < 0 ? energy.measurements() - 1 : tracks[i][a], a)] = true;
            }
        }
        return energy.value(state);
    }

    @Test
    void findsTheTracksAmongSpuriousDetections() {
        assertThat(solved(NeuralTracker.of(4), SCENES.withNoise(0.025), 20)).isEqualTo(20);
        assertThat(solved(NeuralTracker.of(4), SCENES.withSpurious(3), 10)).isEqualTo(10);
    }

    @Test
    void reachesTheLowestEnergyThatAFullSearchFinds() {
        for (int seed = 0; seed < 20; seed++) {
            List<Scan> scans =
                    SCENES.withTargets(2).withNoise(0.3).simulate(seed).scans();
            CubicEnergy energy = NeuralTracker.of(2).energy(scans);
            double lowest = IntStream.range(0, 32)
                    .mapToDouble(bits -> energyOf(energy, new int[][] {
                        IntStream.range(0, 5).map(a -> bits >> a & 1).toArray(),
                        IntStream.range(0, 5).map(a -> ~bits >> a & 1).toArray()
                    }))
                    .min()
                    .orElseThrow();
            assertThat(NeuralTracker.of(2).compute(scans).energy()).isCloseTo(lowest, within(1e-9));
        }
    }

    private static List<Scan> withAGap(double shift, double unit) {
        double[] times = {0, 1, 2.5, 3, 5};
        return IntStream.range(0, 5)
                .mapToObj(a -> {
                    double t = times[a];
                    double[][] points = {{10 * t, 0}, {50 - 7 * t, 20 + t}, {5, 60 - 6 * t}};
                    return Scan.of(
                            t,
                            Arrays.stream(points, 0, a == 2 ? 1 : 3)
                                    .map(p -> new double[] {unit * (p[0] + shift), unit * p[1]})
                                    .toArray(double[][]::new));
                })
                .toList();
    }

    @Test
    void bridgesGapsAtUnevenTimesWhateverTheOriginAndUnit() {
        int[][] truth = {{0, 0, 0, 0, 0}, {1, 1, -1, 1, 1}, {2, 2, -1, 2, 2}};
        for (var scans : List.of(withAGap(0, 1), withAGap(1e4, 1), withAGap(-30, 1e-6))) {
            assertThat(NeuralTracker.of(3).compute(scans).tracks().orElseThrow())
                    .isDeepEqualTo(truth);
        }
        var padded = NeuralTracker.of(3).withMisses(NeuralTracker.Misses.ZERO_VECTORS);
        assertThat(padded.energy(withAGap(0, 1)).measurements()).isEqualTo(3);
        assertThat(padded.compute(withAGap(1e4, 1)).energy())
                .isNotEqualTo(padded.compute(withAGap(0, 1)).energy());
    }

    @Test
    void aMissCanBeatASpuriousDetection() {
        List<Scan> scans = IntStream.range(0, 5)
                .mapToObj(t -> Scan.of(t, new double[] {t, t == 3 ? 40 : 0}))
                .toList();
        var tracker = NeuralTracker.of(1).withMissCost(1);
        assertThat(tracker.compute(scans).tracks().orElseThrow()[0]).containsExactly(0, 0, 0, 0, 0);
        assertThat(tracker.withMisses(NeuralTracker.Misses.ALLOWED)
                        .compute(scans)
                        .tracks()
                        .orElseThrow()[0])
                .containsExactly(0, 0, 0, -1, 0);
        assertThat(NeuralTracker.of(2)
                        .compute(List.of(Scan.of(0), Scan.of(1), Scan.of(2)))
                        .tracks()
                        .orElseThrow())
                .isDeepEqualTo(new int[][] {{-1, -1, -1}, {-1, -1, -1}});
    }

    @Test
    void anotherCostFollowsFallingBodies() {
        List<Scan> scans = IntStream.range(0, 3)
                .mapToObj(t -> Scan.of(t, new double[] {-5.0 * t * t}, new double[] {100 + t}))
                .toList();
        var falling = NeuralTracker.of(1).withCost((times, a, b, c) -> Math.abs(a[0] - 2 * b[0] + c[0] + 10));
        assertThat(falling.compute(scans).tracks().orElseThrow()[0]).containsExactly(0, 0, 0);
        assertThat(NeuralTracker.of(1).compute(scans).tracks().orElseThrow()[0]).containsExactly(1, 1, 1);
    }

    @Test
    void theExactRuleNeverClimbsAndNoRuleReturnsAnInadmissibleState() {
        int unsolved = 0;
        int climbs = 0;
        for (int seed = 0; seed < 30; seed++) {
            List<Scan> scans = SCENES.withNoise(0.05)
                    .withDetectionProbability(0.9)
                    .simulate(seed)
                    .scans();
            var exact = NeuralTracker.of(4)
                    .withStart(NeuralTracker.Start.RANDOM)
                    .withStarts(1)
                    .withSeed(seed);
            for (var tracker : List.of(exact, NeuralTracker.printed(4).withIterations(10))) {
                var result = tracker.compute(scans);
                CubicEnergy energy = tracker.energy(scans);
                double[] trace = result.energyTrace();
                assertThat(trace[result.iterations()]).isCloseTo(energy.value(result.state()), within(1e-9));
                boolean climbed = IntStream.range(1, trace.length).anyMatch(k -> trace[k] > trace[k - 1] + 1e-9);
                assertThat(climbed && tracker == exact).isFalse();
                climbs += climbed ? 1 : 0;
                if (result.tracks().isPresent()) {
                    assertThat(energy.isAdmissible(result.state())).isTrue();
                } else {
                    assertThat(result.energy()).isNaN();
                    assertThat(result.toString()).contains("none admissible");
                    unsolved++;
                }
            }
        }
        assertThat(unsolved).isBetween(1, 59);
        assertThat(climbs).isPositive();
    }

    @Test
    void isSeededSerializableAndUsesItsProcessor() {
        var scene = Copies.serialized(SCENES.withNoise(0.05).simulate(3));
        var tracker = NeuralTracker.of(4).withSeed(5);
        var result = Copies.serialized(Copies.serialized(tracker).compute(scene.scans()));
        assertThat(result.energyByStart())
                .isEqualTo(tracker.compute(scene.scans()).energyByStart());
        assertThat(result.energy()).isCloseTo(energyOf(tracker.energy(scene.scans()), scene.tracks()), within(1e-9));
        assertThat(tracker.toString() + SCENES + scene).contains("GROWN", "noise=0", "scans=5");

        var other = tracker.energy(SCENES.simulate(4).scans());
        assertThat(scene.isSolvedBy(tracker.withProcessor(
                                energy -> NeuralProcessor.digital().load(other))
                        .compute(scene.scans())))
                .isFalse();
    }

    @Test
    void refusesBadInput() {
        var tracker = NeuralTracker.of(1);
        Scan first = Scan.of(0, new double[] {1});
        Scan second = Scan.of(1, new double[] {1});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tracker.compute(List.of(first, second)))
                .withMessageContaining("at least 3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tracker.compute(List.of(first, second, second)))
                .withMessageContaining("scans[2]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tracker.compute(List.of(first, second, Scan.of(2, new double[2]))))
                .withMessageContaining("scans[2]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tracker.withCost((t, a, b, c) -> -1).compute(withAGap(0, 1)))
                .withMessageContaining("cost");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        tracker.compute(SCENES.withSpurious(300).simulate(1).scans()))
                .withMessageContaining("limit");
        assertThatIllegalArgumentException().isThrownBy(() -> tracker.withCoefficients(1, 1, Double.NaN, 1));
    }
}
