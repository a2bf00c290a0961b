package dev.discern.tracking.neural;

import static org.assertj.core.api.Assertions.assertThat;

import dev.discern.tracking.simulate.NeuralSceneSimulator;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The tables of docs/neural.md: how many of 200 scenes are solved in every detection. */
@Tag("study")
class NeuralStudyTest {
    private static final int SCENES = 200;
    private static final double[] NOISE = {0, 0.025, 0.05, 0.075};
    private static final NeuralSceneSimulator PAPER = NeuralSceneSimulator.withDefaults();

    private static int[] row(String name, NeuralTracker tracker, NeuralSceneSimulator scenes) {
        int[] solved = Arrays.stream(NOISE)
                .mapToInt(noise -> NeuralTrackerTest.solved(tracker, scenes.withNoise(noise), SCENES))
                .toArray();
        System.out.println(Arrays.stream(solved)
                .mapToObj(n -> n * 100.0 / SCENES + " |")
                .collect(Collectors.joining(" ", "| " + name + " | ", "")));
        return solved;
    }

    @Test
    void table1() {
        var random = NeuralTracker.of(4).withStart(NeuralTracker.Start.RANDOM).withStarts(30);
        row("printed", NeuralTracker.printed(4), PAPER);
        row("30 random starts", random, PAPER);
        assertThat(Arrays.stream(row("default", NeuralTracker.of(4), PAPER))
                        .min()
                        .orElseThrow())
                .isGreaterThanOrEqualTo(198);
    }

    @Test
    void harderScenes() {
        for (int targets : new int[] {4, 6, 8, 10}) {
            var tracker = NeuralTracker.of(targets);
            assertThat(row(targets + " targets", tracker, PAPER.withTargets(targets))[0])
                    .isGreaterThanOrEqualTo(198);
            int searchFailures = 0;
            for (int seed = 0; seed < SCENES; seed++) {
                var scene = PAPER.withTargets(targets).withNoise(0.075).simulate(seed);
                double truth = NeuralTrackerTest.energyOf(tracker.energy(scene.scans()), scene.tracks());
                searchFailures += tracker.withSeed(seed).compute(scene.scans()).energy() > truth + 1e-9 ? 1 : 0;
            }
            System.out.println("ended above the truth's energy at 7.5%: " + searchFailures);
        }
        var tracker = NeuralTracker.of(4);
        row("3 spurious", tracker, PAPER.withSpurious(3));
        row("P_D 0.95", tracker, PAPER.withDetectionProbability(0.95));
        row(
                "P_D 0.95, zero vectors",
                tracker.withMisses(NeuralTracker.Misses.ZERO_VECTORS),
                PAPER.withDetectionProbability(0.95));
        row(
                "both",
                tracker.withMisses(NeuralTracker.Misses.ALLOWED),
                PAPER.withSpurious(3).withDetectionProbability(0.95));
    }
}
