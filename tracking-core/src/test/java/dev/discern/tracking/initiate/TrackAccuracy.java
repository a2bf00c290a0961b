package dev.discern.tracking.initiate;

import dev.discern.tracking.simulate.LineSceneSimulator;
import dev.discern.tracking.simulate.Scene;
import java.util.stream.IntStream;

/** The experiment of section VI: fifty lone targets of one speed, each seen for 5 s. */
final class TrackAccuracy {
    private static final int RUNS = 50;

    private TrackAccuracy() {}

    /** The RMS errors of x′, y′ and their rates, each over the SD that Eqs. 8 to 13 give it. */
    static double[] overPredicted(double speed, int scans, boolean bridged) {
        var scenes = LineSceneSimulator.withDefaults()
                .withTargets(1)
                .withNoisePoints(0)
                .withSpeeds(speed, speed)
                .withScans(scans, 5.0 / scans);
        var initiator =
                CoarseningInitiator.of(0.5, 30).withDetectionProbability(1).withGapsBridged(bridged);
        double[] squares = new double[4];
        for (int seed = 0; seed < RUNS; seed++) {
            Scene scene = scenes.simulate(seed);
            double[] truth = Tally.finalStates(scene).get(0);
            double[] mean = initiator.initiate(scene.scans()).get(0).state().mean();
            for (int i = 0; i < 4; i += 2) {
                double x = mean[i] - truth[i];
                double y = mean[i + 1] - truth[i + 1];
                squares[i] += Math.pow((x * truth[2] + y * truth[3]) / speed, 2);
                squares[i + 1] += Math.pow((y * truth[2] - x * truth[3]) / speed, 2);
            }
        }
        double[] variances = SlitEstimate.variances(speed, 5.0 / scans, 0.5, 2, scans, 5);
        return IntStream.range(0, 4)
                .mapToDouble(i -> Math.sqrt(squares[i] / RUNS / variances[i]))
                .toArray();
    }
}
