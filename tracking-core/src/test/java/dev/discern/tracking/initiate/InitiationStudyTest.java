package dev.discern.tracking.initiate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.discern.tracking.simulate.LineSceneSimulator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("study")
class InitiationStudyTest {
    private static final int SCENES = 200;

    @Test
    void theThreeInitiatorsOnThePapersScenes() {
        System.out.println("| P_D | noise | edge | initiator | found | false | position | velocity | NEES |");
        for (double detected : new double[] {1, 0.9}) {
            for (int noise : new int[] {5, 20}) {
                for (int edge : new int[] {0, 50}) {
                    var scenes = LineSceneSimulator.withDefaults()
                            .withDetectionProbability(detected)
                            .withNoisePoints(noise)
                            .withEdgePoints(edge);
                    var paper = CoarseningInitiator.of(0.5, 30).withDetectionProbability(detected);
                    Tally timed =
                            Tally.of(HoughInitiator.of(0.5, 30).withDetectionProbability(detected), scenes, 0, SCENES);
                    String row = "| " + detected + " | " + noise + " | " + edge + " | ";
                    System.out.println(row + "composite | " + Tally.of(paper, scenes, 0, SCENES));
                    System.out.println(
                            row + "thresholded | " + Tally.of(paper.withThresholded(true), scenes, 0, SCENES));
                    System.out.println(row + "default | " + timed);
                    assertThat(timed.share()).isGreaterThanOrEqualTo(0.99);
                    assertThat(timed.falsePerScene()).isLessThanOrEqualTo(0.05);
                    assertThat(timed.nees()).isCloseTo(4, within(0.4));
                }
            }
        }
    }

    @Test
    void theDefaultInSpaceAndInDenseClutter() {
        var scenes = LineSceneSimulator.withDefaults().withDetectionProbability(0.9);
        Tally space = Tally.of(
                HoughInitiator.of(0.5, 30),
                scenes.withAxes(3).withNoisePoints(20).withEdgePoints(50),
                0,
                SCENES);
        System.out.println("| 3-D | " + space);
        assertThat(space.share()).isGreaterThanOrEqualTo(0.99);
        assertThat(space.falsePerScene()).isLessThanOrEqualTo(0.05);
        assertThat(space.nees()).isCloseTo(6, within(0.6));
        for (int noise : new int[] {100, 400}) {
            Tally dense = Tally.of(HoughInitiator.of(0.5, 30), scenes.withNoisePoints(noise), 0, 50);
            System.out.println("| " + noise + " noise points | " + dense);
            assertThat(dense.share()).isGreaterThan(0.9);
        }
    }
}
