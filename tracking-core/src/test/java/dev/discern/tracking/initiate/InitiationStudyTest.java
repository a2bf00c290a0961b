package dev.discern.tracking.initiate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.discern.tracking.simulate.LineSceneSimulator;
import java.util.Locale;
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
                    if (detected == 1 && edge == 0) {
                        System.out.println(row + "composite, gaps bridged | "
                                + Tally.of(paper.withGapsBridged(true), scenes, 0, SCENES));
                    }
                    Tally composite = Tally.of(paper, scenes, 0, SCENES);
                    Tally thresholded = Tally.of(paper.withThresholded(true), scenes, 0, SCENES);
                    System.out.println(row + "composite | " + composite);
                    System.out.println(row + "thresholded | " + thresholded);
                    System.out.println(row + "default | " + timed);
                    assertThat(thresholded.falseTracks).isLessThan(composite.falseTracks);
                    assertThat(timed.share()).isGreaterThanOrEqualTo(0.99);
                    assertThat(timed.falsePerScene()).isLessThanOrEqualTo(0.05);
                    assertThat(timed.nees()).isCloseTo(4, within(0.4));
                }
            }
        }
    }

    @Test
    void thePapersCovarianceBySimulation() {
        System.out.println("| speed | scans | x′ | y′ | vx′ | vy′ | x′, gaps not bridged |");
        for (int speed : new int[] {5, 15, 30}) {
            for (int scans : new int[] {20, 50, 100, 200}) {
                double[] ratio = TrackAccuracy.overPredicted(speed, scans, true);
                System.out.printf(
                        Locale.ROOT,
                        "| %d | %d | %.2f | %.2f | %.2f | %.2f | %.2f |%n",
                        speed,
                        scans,
                        ratio[0],
                        ratio[1],
                        ratio[2],
                        ratio[3],
                        TrackAccuracy.overPredicted(speed, scans, false)[0]);
                assertThat(ratio[0]).isBetween(0.5, 1.5);
                assertThat(Math.max(ratio[1], ratio[3])).isLessThan(1);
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
