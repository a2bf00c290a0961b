package dev.discern.orientation;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Dense;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A rotation about the origin in two or more dimensions: an orthogonal matrix R with determinant +1. Immutable.
 *
 * <p>A rotation moves points, x ↦ Rx, in a right-handed frame that stays put. Angles are in radians, and are positive
 * anticlockwise as seen from the tip of the axis. Quaternions are Hamilton's, with the scalar first.
 *
 * <p>Pitch, yaw and roll are those of a camera that looks along z: first pitch about x, then yaw about the fixed y,
 * then roll about the fixed z, so R = R<sub>z</sub>(roll) R<sub>y</sub>(yaw) R<sub>x</sub>(pitch). An aircraft's
 * angles, with x forward, are the same three numbers under the names roll, pitch and yaw.
 *
 * <p>Asking for a form that does not exist in this rotation's dimension throws {@link IllegalStateException}.
 */
public final class Rotation implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double ROUNDED_ENTRIES = 1e-4;
    private static final double GIMBAL_LOCK = 1e-14;

    private final Matrix matrix;

    Rotation(Matrix matrix) {
        this.matrix = matrix;
    }

    /** Returns the rotation that moves nothing, in 2 to 1,000 dimensions. */
    public static Rotation identity(int dimension) {
        return new Rotation(Matrix.identity(Pairs.dimension("dimension", dimension)));
    }

    /**
     * Returns the rotation with this matrix, cleaned of rounding: RᵀR must be within 1e-4 of the identity in each
     * entry, and a reflection is refused. {@link #nearest} takes any matrix.
     */
    public static Rotation of(Matrix matrix) {
        Rotation nearest = nearest(matrix);
        Matrix error = matrix.transpose().times(matrix).minus(Matrix.identity(matrix.rows()));
        if (Arrays.stream(MatrixAccess.data(error)).anyMatch(entry -> Math.abs(entry) > ROUNDED_ENTRIES)) {
            throw Checks.bad("matrix", "not orthogonal", "a rotation; Rotation.nearest takes any matrix");
        }
        if (matrix.determinant() < 0) {
            throw Checks.bad("matrix", "a reflection", "a rotation, with determinant +1");
        }
        return nearest;
    }

    /**
     * Returns the rotation nearest to a square matrix in the Frobenius norm, at a cost of O(d³). It is the orthogonal
     * factor of the {@link PolarDecomposition} if the determinant is positive. Otherwise the direction of the smallest
     * singular value is turned round. Where several are as near, one of them is returned.
     */
    public static Rotation nearest(Matrix matrix) {
        int d = Pairs.dimension(
                "the size of matrix", Checks.square("matrix", matrix).rows());
        double[] entries = MatrixAccess.data(matrix);
        double unit = Dense.binaryScale(entries);
        double[] scaled = Arrays.stream(entries).map(entry -> entry / unit).toArray();
        return new Rotation(BestRotation.of(scaled, d, BestRotation.ROUNDING, BestRotation.ROUNDING, false)
                .matrix());
    }

    /** Returns the rotation of the plane by an angle, from x towards y. */
    public static Rotation ofAngle(double angle) {
        double cos = Math.cos(Checks.finite("angle", angle));
        double sin = Math.sin(angle);
        return new Rotation(Matrix.of(2, 2, cos, -sin, sin, cos));
    }

    /** Returns the rotation of space by an angle about an axis, which may have any length but 0. */
    public static Rotation ofAxisAngle(double[] axis, double angle) {
        double[] u = normalised("axis", Checks.vector("axis", axis, 3));
        double sin = Math.sin(Checks.finite("angle", angle) / 2);
        return ofQuaternion(Math.cos(angle / 2), sin * u[0], sin * u[1], sin * u[2]);
    }

    /** Returns the rotation of the quaternion w + xi + yj + zk, which may have any length but 0. */
    public static Rotation ofQuaternion(double w, double x, double y, double z) {
        double[] q = normalised("quaternion", Checks.finite("quaternion", new double[] {w, x, y, z}));
        return ofUnitQuaternion(q[0], q[1], q[2], q[3]);
    }

    /** Returns R<sub>z</sub>(roll) R<sub>y</sub>(yaw) R<sub>x</sub>(pitch), for angles of any size. */
    public static Rotation ofPitchYawRoll(double pitch, double yaw, double roll) {
        double cp = Math.cos(Checks.finite("pitch", pitch));
        double cy = Math.cos(Checks.finite("yaw", yaw));
        double cr = Math.cos(Checks.finite("roll", roll));
        double sp = Math.sin(pitch);
        double sy = Math.sin(yaw);
        double sr = Math.sin(roll);
        return new Rotation(Matrix.of(
                new double[] {cr * cy, cr * sy * sp - sr * cp, cr * sy * cp + sr * sp},
                new double[] {sr * cy, sr * sy * sp + cr * cp, sr * sy * cp - cr * sp},
                new double[] {-sy, cy * sp, cy * cp}));
    }

    /** Returns the number of axes. */
    public int dimension() {
        return matrix.rows();
    }

    /** Returns R. Its columns are the images of the axes. */
    public Matrix matrix() {
        return matrix;
    }

    /** Returns a point, rotated. */
    public double[] apply(double[] point) {
        return matrix.times(Checks.vector("point", point, dimension()));
    }

    /** Returns points, rotated. */
    public double[][] apply(double[][] points) {
        return Arrays.stream(Checks.points("points", points, dimension()))
                .map(matrix::times)
                .toArray(double[][]::new);
    }

    /** Returns the rotation that undoes this one. */
    public Rotation inverse() {
        return new Rotation(matrix.transpose());
    }

    /** Returns the rotation that applies {@code first} and then this one: the matrix product this · first. */
    public Rotation compose(Rotation first) {
        return new Rotation(matrix.times(matching("first", first).matrix));
    }

    /** Returns the rotation that applies this one and then {@code next}. */
    public Rotation andThen(Rotation next) {
        return matching("next", next).compose(this);
    }

    /** Returns the angle: in (−π, π] in the plane, and in [0, π] about {@link #axis} in space. */
    public double angle() {
        if (dimension() == 2) {
            return direction(matrix.get(1, 0), matrix.get(0, 0));
        }
        Quaternion q = quaternion("an angle");
        return 2 * Math.atan2(Math.hypot(q.x, Math.hypot(q.y, q.z)), q.w);
    }

    /** Returns the angle in [0, π] of the turn from this rotation to another, in the plane or in space. */
    public double angleTo(Rotation other) {
        return Math.abs(matching("other", other).compose(inverse()).angle());
    }

    /** Returns the unit axis of a rotation of space: x for the identity, and either direction for a half turn. */
    public double[] axis() {
        Quaternion q = quaternion("an axis");
        return q.x == 0 && q.y == 0 && q.z == 0
                ? new double[] {1, 0, 0}
                : normalised("axis", new double[] {q.x, q.y, q.z});
    }

    /** Returns the unit quaternion of a rotation of space, with w ≥ 0. */
    public Quaternion quaternion() {
        return quaternion("a quaternion");
    }

    /**
     * Returns {pitch, yaw, roll} of a rotation of space, with yaw in [−π/2, π/2] and the others in (−π, π].
     *
     * <p>At yaw = ±π/2 (gimbal lock) pitch and roll turn about the same line, and roll is given as 0. Near it each
     * alone is ill-conditioned, but the three always give back this rotation to rounding.
     */
    public double[] pitchYawRoll() {
        double[] r = spatial("pitch, yaw and roll");
        double cosYaw = Math.hypot(r[0], r[3]);
        double roll = cosYaw < GIMBAL_LOCK ? 0 : direction(r[3], r[0]);
        // Pitch comes from what is left once this roll is undone, so it makes up for any error in the roll.
        double cos = Math.cos(roll);
        double sin = Math.sin(roll);
        double pitch = direction(sin * r[2] - cos * r[5], cos * r[4] - sin * r[1]);
        return new double[] {pitch, direction(-r[6], cosYaw), roll};
    }

    /** Returns whether the matrices are exactly equal; {@link #angleTo} compares with a tolerance. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rotation rotation && matrix.equals(rotation.matrix);
    }

    @Override
    public int hashCode() {
        return matrix.hashCode();
    }

    @Override
    public String toString() {
        return switch (dimension()) {
            case 2 -> Text.describe("Rotation", "angle", angle());
            case 3 -> Text.describe("Rotation", "angle", angle(), "axis", axis());
            default -> Text.describe("Rotation", "dimension", dimension());
        };
    }

    private static Rotation ofUnitQuaternion(double w, double x, double y, double z) {
        return new Rotation(Matrix.of(
                new double[] {1 - 2 * (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y)},
                new double[] {2 * (x * y + w * z), 1 - 2 * (x * x + z * z), 2 * (y * z - w * x)},
                new double[] {2 * (x * z - w * y), 2 * (y * z + w * x), 1 - 2 * (x * x + y * y)}));
    }

    /** Each row of 4qqᵀ is a multiple of q, and the one with the largest diagonal entry is the most accurate. */
    private Quaternion quaternion(String wanted) {
        double[] r = spatial(wanted);
        double[][] outer = {
            {1 + r[0] + r[4] + r[8], r[7] - r[5], r[2] - r[6], r[3] - r[1]},
            {r[7] - r[5], 1 + r[0] - r[4] - r[8], r[1] + r[3], r[2] + r[6]},
            {r[2] - r[6], r[1] + r[3], 1 - r[0] + r[4] - r[8], r[5] + r[7]},
            {r[3] - r[1], r[2] + r[6], r[5] + r[7], 1 - r[0] - r[4] + r[8]}
        };
        int best = 0;
        for (int k = 1; k < 4; k++) {
            best = outer[k][k] > outer[best][best] ? k : best;
        }
        double[] q = normalised("quaternion", outer[best]);
        double sign = q[0] < 0 ? -1 : 1;
        return new Quaternion(sign * q[0] + 0.0, sign * q[1] + 0.0, sign * q[2] + 0.0, sign * q[3] + 0.0);
    }

    private double[] spatial(String wanted) {
        if (dimension() != 3) {
            throw new IllegalStateException("a rotation in " + dimension() + " dimensions is not given by " + wanted);
        }
        return MatrixAccess.data(matrix);
    }

    private Rotation matching(String name, Rotation other) {
        if (Checks.present(name, other).dimension() != dimension()) {
            throw Checks.bad("the dimension of " + name, other.dimension(), String.valueOf(dimension()));
        }
        return other;
    }

    /** The arc tangent in (−π, π], and never −0. */
    private static double direction(double y, double x) {
        double angle = Math.atan2(y, x);
        return angle == -Math.PI ? Math.PI : angle + 0.0;
    }

    private static double[] normalised(String name, double[] vector) {
        double unit = Dense.binaryScale(vector);
        double squares = 0;
        for (double value : vector) {
            squares += (value / unit) * (value / unit);
        }
        if (squares == 0) {
            throw Checks.bad("the length of " + name, 0, "above 0");
        }
        double length = Math.sqrt(squares);
        double[] result = new double[vector.length];
        Arrays.setAll(result, k -> vector[k] / unit / length);
        return result;
    }

    /**
     * The quaternion w + xi + yj + zk.
     *
     * @param w the cosine of half the angle
     * @param x the axis's x, times the sine of half the angle
     * @param y the same for y
     * @param z the same for z
     */
    public record Quaternion(double w, double x, double y, double z) implements Serializable {
        @Override
        public String toString() {
            return Text.describe("Quaternion", "w", w, "x", x, "y", y, "z", z);
        }
    }
}
