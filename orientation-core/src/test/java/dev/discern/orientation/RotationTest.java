package dev.discern.orientation;

import static dev.discern.orientation.Clouds.assertClose;
import static dev.discern.orientation.Clouds.assertProper;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.testing.Copies;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RotationTest {
    private static final double[] X = {1, 0, 0};
    private static final double[] Y = {0, 1, 0};
    private static final double[] Z = {0, 0, 1};

    @Test
    void followsTheStatedConvention() {
        double quarter = Math.PI / 2;
        assertThat(Rotation.ofAngle(quarter).apply(new double[] {1, 0}))
                .containsExactly(new double[] {0, 1}, within(1e-15));
        assertThat(Rotation.ofPitchYawRoll(quarter, 0, 0).apply(Y)).containsExactly(Z, within(1e-15));
        assertThat(Rotation.ofPitchYawRoll(0, quarter, 0).apply(Z)).containsExactly(X, within(1e-15));
        assertThat(Rotation.ofPitchYawRoll(0, 0, quarter).apply(X)).containsExactly(Y, within(1e-15));
        assertThat(Rotation.ofQuaternion(1, 1, 1, 1).apply(new double[][] {X, Y, Z}))
                .isDeepEqualTo(new double[][] {Y, Z, X});
        var steps = Rotation.ofAxisAngle(X, 0.3)
                .andThen(Rotation.ofAxisAngle(Y, -0.7))
                .andThen(Rotation.ofAxisAngle(Z, 2));
        assertClose(Rotation.ofPitchYawRoll(0.3, -0.7, 2).matrix(), steps.matrix(), 1e-15);
        // SciPy 1.10.1: Rotation.from_euler("xyz", [0.3, -0.7, 2]).as_quat(), which puts the scalar last
        var q = steps.quaternion();
        assertThat(new double[] {q.x(), q.y(), q.z(), q.w()})
                .containsExactly(
                        new double[] {0.3611451920063274, -0.06506400942884427, 0.8092651005851924, 0.45872739393085576
                        },
                        within(1e-15));
    }

    @Property(seed = "1", tries = 300)
    void everyFormGivesBackTheRotation(@ForAll long seed) {
        var random = new Random(seed);
        double angle = new double[] {0, 1e-12, Math.PI, Math.PI - 1e-9, 3 * random.nextDouble()}[random.nextInt(5)];
        var rotation = Rotation.ofAxisAngle(Clouds.points(random, 1, 3)[0], angle);
        var q = rotation.quaternion();
        double[] angles = rotation.pitchYawRoll();
        assertProper(rotation.matrix());
        assertThat(rotation.angle()).isCloseTo(angle, within(2e-15 * angle));
        assertThat(q.w()).isNotNegative();
        assertThat(rotation.angleTo(Rotation.ofQuaternion(q.w(), q.x(), q.y(), q.z())))
                .isLessThan(1e-14);
        assertThat(rotation.angleTo(Rotation.ofAxisAngle(rotation.axis(), rotation.angle())))
                .isLessThan(1e-14);
        assertThat(rotation.angleTo(Rotation.ofPitchYawRoll(angles[0], angles[1], angles[2])))
                .isLessThan(1e-14);
        assertThat(rotation.angleTo(Rotation.of(rotation.matrix()))).isLessThan(1e-14);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-15, 1e-12, 1e-8, 1e-4})
    void anglesGiveBackTheRotationNearGimbalLock(double gap) {
        for (int sign : new int[] {-1, 1}) {
            var q = Rotation.ofPitchYawRoll(0.4, sign * (Math.PI / 2 - gap), -1.1)
                    .quaternion();
            var rotation = Rotation.ofQuaternion(q.w(), q.x(), q.y(), q.z());
            double[] angles = rotation.pitchYawRoll();
            assertClose(Rotation.ofPitchYawRoll(angles[0], angles[1], angles[2]).matrix(), rotation.matrix(), 1e-14);
            if (gap == 0) {
                assertThat(angles)
                        .containsExactly(new double[] {0.4 + sign * 1.1, sign * Math.PI / 2, 0}, within(1e-14));
            }
        }
    }

    @Test
    void anglesKeepToTheirRanges() {
        assertThat(Rotation.ofAngle(-Math.PI).angle()).isEqualTo(Math.PI);
        assertThat(Rotation.ofAngle(3).angleTo(Rotation.ofAngle(-3))).isCloseTo(2 * Math.PI - 6, within(1e-15));
        assertThat(Rotation.identity(3).pitchYawRoll()).containsExactly(0, 0, 0);
        assertThat(Rotation.ofQuaternion(0, 1e-300, 0, 0).pitchYawRoll()).containsExactly(Math.PI, 0, 0);
    }

    @Property(seed = "2", tries = 100)
    void transformsComposeInTheStatedOrder(@ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int d) {
        var random = new Random(seed);
        var first = Clouds.transform(random, d, 2);
        var second = Clouds.transform(random, d, 0.3);
        double[] point = Clouds.points(random, 1, d)[0];
        assertThat(first.andThen(second))
                .isEqualTo(second.compose(first))
                .hasSameHashCodeAs(second.compose(first))
                .isNotEqualTo(first);
        assertThat(first.andThen(second).apply(point)).containsExactly(second.apply(first.apply(point)), within(1e-13));
        assertClose(second.compose(first).homogeneous(), second.homogeneous().times(first.homogeneous()), 1e-13);
        assertClose(first.andThen(first.inverse()), SimilarityTransform.identity(d), 1e-13);
        assertThat(Copies.serialized(first.rotation()))
                .isEqualTo(first.rotation())
                .hasSameHashCodeAs(first.rotation());
    }

    @Test
    void thePolarFactorMayReflectButTheNearestRotationDoesNot() {
        Matrix m = Matrix.diagonal(3, -2, 1);
        var polar = Copies.serialized(PolarDecomposition.of(m));
        assertClose(polar.orthogonal(), Matrix.diagonal(1, -1, 1), 1e-15);
        assertThat(polar).hasToString("PolarDecomposition[size=3, reflection=true, unique=true]");
        assertClose(Rotation.nearest(m).matrix(), Matrix.diagonal(1, -1, -1), 1e-15);
        assertClose(Rotation.nearest(m.times(1e-300)).matrix(), Matrix.diagonal(1, -1, -1), 1e-15);
        assertThat(PolarDecomposition.of(Matrix.diagonal(3, 2, 0)).isUnique()).isFalse();
        assertThat(Rotation.nearest(Matrix.zeros(3, 3))).isEqualTo(Rotation.identity(3));
        assertProper(Rotation.nearest(Matrix.diagonal(1, 1, -1)).matrix());
    }

    @Property(seed = "3", tries = 100)
    void thePolarFactorsAreAsDefined(@ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int d) {
        Matrix m = Matrix.of(Clouds.points(new Random(seed), d, d));
        var polar = PolarDecomposition.of(m);
        assertClose(polar.leftStretch().times(polar.orthogonal()), m, 1e-13);
        assertClose(polar.orthogonal().times(polar.rightStretch()), m, 1e-13);
        assertClose(polar.orthogonal().times(polar.orthogonal().transpose()), Matrix.identity(d), 1e-14);
        assertThat(polar.leftStretch().cholesky().determinant()).isPositive();
        assertThat(polar.isReflection()).isEqualTo(m.determinant() < 0);
    }

    @Property(seed = "4", tries = 2000)
    void theCofactorIterationEqualsTheSvd(@ForAll long seed, @ForAll boolean reflect) {
        var random = new Random(seed);
        double b = new double[] {1, 0.5, 1e-2, 1e-3, 1e-9, 0}[random.nextInt(6)];
        double c = b * new double[] {1, 0.3, 1e-8, 0, -1e-8, -0.3, -0.99, -1}[random.nextInt(8)];
        Matrix h = Clouds.rotation(random, 3)
                .matrix()
                .times(Matrix.diagonal(1, b, c))
                .times(Clouds.rotation(random, 3).matrix());
        var quick = CofactorIteration.solve(MatrixAccess.data(h), 1e-13, reflect);
        var plain = BestRotation.polar(h, 1e-14, 1e-13, reflect);
        if (!reflect && b + c > 0.1) {
            assertThat(quick).isNotNull();
        }
        if (quick != null) {
            assertProper(quick.matrix());
            assertClose(quick.matrix(), plain.matrix(), 1e-14 / (b + c));
            assertThat(quick.unique()).isEqualTo(plain.unique());
            assertThat(quick.mirrorBetter()).isEqualTo(plain.mirrorBetter());
        }
    }

    @Test
    void printsBriefly() {
        assertThat(SimilarityTransform.of(Rotation.ofAngle(0.5), new double[] {1, 2}))
                .hasToString("SimilarityTransform[rotation=Rotation[angle=0.5], translation=[1, 2], scale=1]");
        assertThat(Rotation.identity(3)).hasToString("Rotation[angle=0, axis=[1, 0, 0]]");
        assertThat(Rotation.identity(4)).hasToString("Rotation[dimension=4]");
        assertThat(Rotation.identity(3).quaternion()).hasToString("Quaternion[w=1, x=0, y=0, z=0]");
    }

    @Test
    void refusesBadInput() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Rotation.of(Matrix.diagonal(1, -1)))
                .withMessageContaining("reflection");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Rotation.of(Matrix.diagonal(1, 2)))
                .withMessageContaining("nearest");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Rotation.ofQuaternion(0, 0, 0, 0))
                .withMessageContaining("quaternion");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Rotation.ofPitchYawRoll(0, Double.NaN, 0))
                .withMessageContaining("yaw");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Rotation.identity(2).andThen(Rotation.identity(3)))
                .withMessageContaining("next");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SimilarityTransform.identity(2).compose(SimilarityTransform.identity(3)))
                .withMessageContaining("first");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SimilarityTransform.of(Rotation.identity(3), X, 0))
                .withMessageContaining("scale");
        assertThatIllegalStateException()
                .isThrownBy(() -> Rotation.identity(2).quaternion())
                .withMessageContaining("2 dimensions");
        var huge = SimilarityTransform.of(Rotation.identity(3), X, 1e200);
        assertThatThrownBy(() -> huge.andThen(huge)).isInstanceOf(NumericalException.class);
    }
}
