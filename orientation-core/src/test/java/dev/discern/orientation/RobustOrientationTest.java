package dev.discern.orientation;

import static dev.discern.orientation.Clouds.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.testing.Copies;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RobustOrientationTest {
    private static final RobustOrientation ROBUST = RobustOrientation.of(AbsoluteOrientation.rigid(), 0.05);

    @Property(seed = "1", tries = 200)
    void namesFortyPercentWrongPairs(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 4) int d,
            @ForAll boolean scale,
            @ForAll boolean reflect) {
        var random = new Random(seed);
        double[][] model = Clouds.points(random, 50, d);
        var truth = Clouds.transform(random, d, scale ? 2 : 1);
        double[][] data = Clouds.noisy(random, truth.apply(model), 0.01);
        int[] wrong = random.ints(0, 50).distinct().limit(20).sorted().toArray();
        double[] weights = random.doubles(50, 0.5, 2).toArray();
        double[] kept = weights.clone();
        for (int i : wrong) {
            while (Clouds.distance(data[i], truth.apply(model[i])) < 0.2) {
                data[i] = truth.apply(Clouds.points(random, 1, d)[0]);
            }
            kept[i] = 0;
        }
        var kind = (scale ? AbsoluteOrientation.similarity() : AbsoluteOrientation.rigid()).withReflection(reflect);
        var result = RobustOrientation.of(kind, 0.07).withSeed(seed).fit(model, data, weights);
        assertThat(result.outliers()).isEqualTo(wrong);
        assertThat(result.inliers()).hasSize(30).doesNotContain(wrong);
        assertThat(result.converged()).isTrue();
        assertClose(result.fit().transform(), kind.fit(model, data, kept).transform(), 1e-12);
        assertClose(result.fit().transform(), truth, 0.03);
    }

    @Test
    void prefersTheLargerOfTwoRigidBodiesAndRepeatsItself() {
        var random = new Random(2);
        double[][] model = Clouds.points(random, 100, 3);
        double[][] data = Clouds.transform(random, 3, 1).apply(model);
        System.arraycopy(Clouds.transform(random, 3, 1).apply(model), 0, data, 0, 40);
        var result = Copies.serialized(ROBUST).fit(model, data);
        assertThat(result.outliers()).isEqualTo(IntStream.range(0, 40).toArray());
        assertThat(Copies.serialized(result).fit().transform())
                .isEqualTo(ROBUST.fit(model, data).fit().transform());
        assertThat(result.toString()).startsWith("RobustOrientation[inliers=60, outliers=40, converged=true");
        assertThat(ROBUST.withMaxTrials(20).fit(model, data).converged()).isFalse();
    }

    @Test
    void stopsAtOnceWhenAllAgreeAndRefusesWhenNoneDo() {
        var random = new Random(3);
        double[][] model = Clouds.points(random, 10, 3);
        assertThat(ROBUST.fit(model, model).trials()).isEqualTo(1);
        assertThat(ROBUST.fit(new double[1][3], new double[1][3]).fit().isUnique())
                .isFalse();
        assertThatThrownBy(() -> ROBUST.withMaxTrials(200)
                        .fit(model, Matrix.of(model).times(9).toArray()))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("raise the distance");
        assertThatIllegalArgumentException().isThrownBy(() -> RobustOrientation.of(AbsoluteOrientation.rigid(), 0));
        assertThat(ROBUST.toString()).endsWith("distance=0.05, seed=1, maxTrials=10000]");
    }
}
