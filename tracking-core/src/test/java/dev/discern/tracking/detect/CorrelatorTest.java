package dev.discern.tracking.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.NumericalException;
import dev.discern.testing.Copies;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CorrelatorTest {
    private static final Correlator DIGITAL = Correlator.digital();

    @Test
    void keepsSignsAndOrdersLagsAsNumpyDoes() {
        assertThat(DIGITAL.correlate(new double[] {1, 2, 3}, new double[] {0, 1, -0.5}, new double[] {2}))
                .isDeepEqualTo(new double[][] {{-0.5, 0, 0.5, 3, 0}, {2, 4, 6}});
    }

    @Test
    void equalsTheDefinitionAtShortAndLongLengths() {
        var random = new Random(1);
        for (int n : new int[] {1, 2, 33, 512, 513, 1500}) {
            double[] signal = random.doubles(n, -1, 1).toArray();
            double[][] bank = IntStream.of(1, 7, 512, 513, 900)
                    .mapToObj(m -> random.doubles(m, -1, 1).toArray())
                    .toArray(double[][]::new);
            double[][] rows = DIGITAL.correlate(signal, bank);
            for (int r = 0; r < bank.length; r++) {
                int m = bank[r].length;
                double[] expected = new double[n + m - 1];
                for (int i = 0; i < n; i++) {
                    for (int j = 0; j < m; j++) {
                        expected[i - j + m - 1] += signal[i] * bank[r][j];
                    }
                }
                assertThat(rows[r]).containsExactly(expected, within(1e-10));
            }
        }
    }

    @Test
    void refusesBadInput() {
        double[] one = {1};
        assertThatThrownBy(() -> DIGITAL.correlate(new double[0], one)).hasMessageContaining("length of signal");
        assertThatThrownBy(() -> DIGITAL.correlate(one, one, new double[] {Double.NaN}))
                .hasMessageContaining("references[1][0]");
        assertThatThrownBy(() -> DIGITAL.correlate(new double[] {1e200}, new double[] {1e200}))
                .isInstanceOf(NumericalException.class);
        assertThat(Copies.serialized(DIGITAL)).isSameAs(DIGITAL).hasToString("Correlator[digital]");
    }
}
