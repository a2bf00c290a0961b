package dev.discern.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import dev.discern.kalman.ConstantVelocity;
import dev.discern.kalman.GaussianState;
import dev.discern.kalman.Kalman;
import dev.discern.kalman.LinearMotion;
import dev.discern.kalman.LinearSensor;
import dev.discern.kalman.PredictedMeasurement;
import dev.discern.kalman.RangeBearingSensor;
import dev.discern.linalg.Matrix;
import dev.discern.tracking.associate.Gate;
import dev.discern.tracking.score.Scoring;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RangeBearingTest {
    @Property(seed = "1", tries = 100)
    void theGateFindsWhatComparingEveryPairFinds(@ForAll long seed) {
        var random = new Random(seed);
        var still = LinearMotion.of(Matrix.identity(3), Matrix.zeros(3, 3));
        var plain = Kalman.of(still, LinearSensor.of(Matrix.identity(3), Matrix.identity(3)));
        var kinds = List.of(plain.withAngle(0, 360).withAngle(2, 100), plain.withAngle(0, 360), plain);
        List<PredictedMeasurement> tracks = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            double[] mean = {random.nextDouble(-400, 400), 0, random.nextDouble(-100, 100)};
            var state = GaussianState.of(mean, Matrix.identity(3).times(Math.pow(random.nextDouble(80), 2)));
            tracks.add(kinds.get(Math.max(0, i - 3)).predictMeasurement(state));
        }
        double[][] detections = Matrix.generate(
                        100, 3, (i, j) -> j == 1 ? random.nextGaussian() : random.nextDouble(-500, 500))
                .toArray();
        detections[0] = new double[] {180, 0, -50};
        Gate gate = Gate.of(3, 0.99);
        var weights = gate.validate(tracks, new double[] {1, 1, 1, 1, 1, 1}, detections, 1e-3);
        for (int i = 0; i < 6; i++) {
            var track = tracks.get(i);
            assertThat(weights.gated(i))
                    .isEqualTo(IntStream.range(0, 100)
                            .filter(j -> track.squaredDistance(detections[j]) <= gate.threshold())
                            .toArray());
        }
    }

    @Test
    void aRadarKeepsItsTracksAcrossTheWrap() {
        // One target runs along the wrap of the bearing, one crosses it, and one stays clear.
        double[][] targets = {{-150, 0, -2, 0}, {-400, 60, 0, -2}, {100, 100, 1, -1}};
        var radar = RangeBearingSensor.of(4, 1, 0.005);
        var random = new Random(1);
        List<Scan> scans = new ArrayList<>();
        List<TrackPoint> truth = new ArrayList<>();
        for (int t = 0; t < 60; t++) {
            List<double[]> detections = new ArrayList<>();
            for (int i = 0; i < 3; i++) {
                double[] at = ConstantVelocity.of(2, 0).move(targets[i], t);
                truth.add(TrackPoint.of(t, i + 1, at[0], at[1]));
                double[] z = radar.measure(at);
                if (random.nextDouble() < 0.9) {
                    detections.add(new double[] {
                        z[0] + random.nextGaussian(),
                        Math.IEEEremainder(z[1] + 0.005 * random.nextGaussian(), 2 * Math.PI)
                    });
                }
                detections.add(new double[] {random.nextDouble(10, 510), random.nextDouble(-Math.PI, Math.PI)});
            }
            scans.add(Scan.of(t, detections.toArray(double[][]::new)));
        }
        var motion = ConstantVelocity.of(2, 0.01);
        for (Kalman kalman :
                List.of(Kalman.of(motion, radar), Kalman.squareRoot(motion, radar), Kalman.unscented(motion, radar))) {
            var tracking = Tracking.of(kalman, detection -> radar.locate(detection, 2, 2), 3 / (500 * 2 * Math.PI));
            for (Tracks tracks : List.of(tracking.filter(scans), tracking.smooth(scans))) {
                var score = Scoring.of(8).compute(truth, tracks.points(2));
                assertThat(score.mota()).isGreaterThan(0.9);
                assertThat(score.switches()).isZero();
            }
        }
    }
}
