package dev.discern.workbench.command;

import dev.discern.orientation.Rotation;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Times, and a pose (x, y, z, pitch, yaw, roll) in radians for each. NaN is a missing value. */
final class PoseRows {
    final double[] times;
    final double[][] poses;

    PoseRows(double[] times, double[][] poses) {
        this.times = times;
        this.poses = poses;
    }

    /** The orientation of a pose that has all three angles. */
    static Optional<Rotation> rotation(double[] pose) {
        return Double.isNaN(pose[3] + pose[4] + pose[5])
                ? Optional.empty()
                : Optional.of(Rotation.ofPitchYawRoll(pose[3], pose[4], pose[5]));
    }

    /** The position of a pose with another orientation, or with none. */
    static double[] pose(double[] position, Optional<Rotation> rotation) {
        double[] pose = Arrays.copyOf(position, 6);
        Arrays.fill(pose, 3, 6, Double.NaN);
        rotation.ifPresent(known -> System.arraycopy(known.pitchYawRoll(), 0, pose, 3, 3));
        return pose;
    }

    /** The same poses, each with the angles of a rotation composed with its own. */
    PoseRows turned(Rotation left) {
        return new PoseRows(
                times,
                Arrays.stream(poses)
                        .map(pose -> pose(pose, rotation(pose).map(left::compose)))
                        .toArray(double[][]::new));
    }

    /** The RMS distance and the RMS angle from true poses, over the rows where both have them. */
    double[] errors(PoseRows truth) {
        double[] errors = new double[2];
        Arrays.setAll(
                errors,
                part -> Math.sqrt(IntStream.range(0, poses.length)
                        .mapToDouble(
                                k -> part == 0 ? distance(poses[k], truth.poses[k]) : angle(poses[k], truth.poses[k]))
                        .filter(error -> !Double.isNaN(error))
                        .map(error -> error * error)
                        .average()
                        .orElse(Double.NaN)));
        return errors;
    }

    private static double distance(double[] a, double[] b) {
        return Math.hypot(a[0] - b[0], Math.hypot(a[1] - b[1], a[2] - b[2]));
    }

    private static double angle(double[] a, double[] b) {
        return rotation(a).flatMap(first -> rotation(b).map(first::angleTo)).orElse(Double.NaN);
    }
}
