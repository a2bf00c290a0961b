package example;

import dev.discern.kalman.ConstantVelocity;
import dev.discern.kalman.GaussianState;
import dev.discern.kalman.Kalman;
import dev.discern.linalg.Matrix;

/** Uses Discern at run time. */
final class Speedometer {
    private Speedometer() {}

    /** The latest speed, from positions a second apart. */
    static double speed(double... positions) {
        var motion = ConstantVelocity.of(1, 0.01);
        var prior = GaussianState.of(new double[2], Matrix.diagonal(1e6, 1e6));
        var filter = Kalman.of(motion, motion.positionSensor(0.5)).start(prior);
        for (double position : positions) {
            filter.predict(1);
            filter.update(position);
        }
        return filter.state().mean(1);
    }
}
