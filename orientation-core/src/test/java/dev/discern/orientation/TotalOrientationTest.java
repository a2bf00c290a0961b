package dev.discern.orientation;

import static dev.discern.orientation.Clouds.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.testing.Copies;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TotalOrientationTest {
    private static final TotalOrientation SIMILAR = TotalOrientation.of(AbsoluteOrientation.similarity());

    @Property(seed = "1", tries = 50)
    void equalNoiseSplitsEachResidualAsInEquation23(@ForAll long seed, @ForAll @IntRange(min = 2, max = 4) int d) {
        var random = new Random(seed);
        double[][] model = Clouds.points(random, 9, d);
        double[][] data = Clouds.noisy(random, Clouds.transform(random, d, 1).apply(model), 0.3);
        var total = Copies.serialized(
                TotalOrientation.of(AbsoluteOrientation.rigid()).fit(model, data));
        var plain = AbsoluteOrientation.rigid().fit(model, data);
        Matrix da = Matrix.of(total.correctedModel()).minus(Matrix.of(model));
        Matrix db = Matrix.of(total.correctedData()).minus(Matrix.of(data));
        assertThat(total.fit().transform()).isEqualTo(plain.transform());
        assertClose(db, Matrix.of(plain.rotation().apply(da.toArray())).times(-1), 1e-13);
        assertThat(da.norm() * da.norm() + db.norm() * db.norm())
                .isCloseTo(9 * plain.rmsd() * plain.rmsd() / 2, within(1e-12));
    }

    @Property(seed = "2", tries = 50)
    void swappingTheSetsInvertsTheFit(@ForAll long seed) {
        var random = new Random(seed);
        double[][] model = Clouds.points(random, 6, 3);
        double[][] data = Clouds.noisy(random, Clouds.transform(random, 3, 2).apply(model), 0.5);
        double[] weights = random.doubles(6).toArray();
        var there = SIMILAR.withNoise(1, 3).fit(model, data, weights);
        var back = SIMILAR.withNoise(3, 1).fit(data, model, weights);
        assertClose(there.fit().transform(), back.fit().transform().inverse(), 1e-11);
        assertClose(Matrix.of(there.correctedModel()), Matrix.of(back.correctedData()), 1e-11);
        assertClose(Matrix.of(SIMILAR.withNoise(0, 1).fit(model, data).correctedModel()), Matrix.of(model), 0);
        assertClose(Matrix.of(SIMILAR.withNoise(1, 0).fit(model, data).correctedData()), Matrix.of(data), 1e-12);
    }

    @Test
    void aNoisyModelDoesNotShrinkTheScale() {
        var random = new Random(3);
        double[][] shape = Clouds.points(random, 20_000, 3);
        double[][] model = Clouds.noisy(random, shape, 0.5);
        double[][] data = Clouds.noisy(random, Clouds.transform(random, 3, 2).apply(shape), 0.2);
        assertThat(AbsoluteOrientation.similarity().fit(model, data).scale()).isCloseTo(2 / 1.25, within(0.015));
        var total = SIMILAR.withNoise(0.5, 0.2).fit(model, data);
        assertThat(total.fit().scale()).isCloseTo(2, within(0.015));
        assertThat(total.toString()).startsWith("TotalOrientation[pairs=20000");
    }

    @Test
    void refusesWhatHasNoAnswer() {
        assertThat(Copies.serialized(SIMILAR).toString()).endsWith("modelSd=1, dataSd=1]");
        assertThatIllegalArgumentException().isThrownBy(() -> SIMILAR.withNoise(0, 0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SIMILAR.withNoise(-1, 1))
                .withMessageContaining("modelSd");
        assertThatThrownBy(() -> SIMILAR.withNoise(1, 0).fit(new double[][] {{0, 0}, {1, 0}}, new double[2][2]))
                .isInstanceOf(NumericalException.class);
    }
}
