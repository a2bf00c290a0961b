package dev.discern.tracking.associate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.discern.linalg.Matrix;
import dev.discern.testing.Copies;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class InnerProductProcessorTest {
    private static final Jpda ASSISTED = Jpda.exact().withProcessor(Matrix::times);

    @Test
    void anExactProcessorGivesTheSumOverAllEvents() {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            double[][] weights =
                    Events.random(random, 1 + random.nextInt(5), 1 + random.nextInt(5), 0.7, trial % 2 == 0 ? 2 : 100);
            Events.assertClose(ASSISTED.associate(weights).toArray(), Events.probabilities(weights), 1e-12);
        }
    }

    @Test
    void longTablesGoInBlocks() {
        double[][] weights = Events.random(new Random(2), 13, 13, 1, 1);
        Association found = Copies.serialized(ASSISTED).associate(weights);
        Events.assertClose(found.toArray(), Jpda.exact().associate(weights).toArray(), 1e-12);
        assertThat(found.method(0)).isEqualTo(AssociationMethod.PROCESSOR);
    }

    @Test
    void aBlindProcessorLeavesEachTrackOnItsOwn() {
        Jpda blind = Jpda.withDefaults().withLimit(100).withProcessor((rows, vector) -> {
            double[] products = new double[rows.rows()];
            Arrays.fill(products, -1);
            return products;
        });
        double[][] found =
                blind.associate(new double[][] {{1, 2, 1}, {1e300, 3e300, 0}}).toArray();
        Events.assertClose(found, new double[][] {{0.25, 0.5, 0.25}, {0.25, 0.75, 0}}, 1e-15);
        assertThat(blind.toString()).contains("processor=");
    }

    @Test
    void refusesWhatCannotWork() {
        double[][] weights = {{1, 2}, {1, 3}};
        assertThatIllegalArgumentException().isThrownBy(() -> Jpda.enumeration().withProcessor(Matrix::times));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Jpda.exact()
                        .withProcessor((rows, vector) -> new double[0])
                        .associate(weights))
                .withMessageContaining("the processor's products");
    }
}
