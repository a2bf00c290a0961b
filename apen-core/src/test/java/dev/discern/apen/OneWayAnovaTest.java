package dev.discern.apen;

import static dev.discern.apen.Signals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.discern.apen.OneWayAnova.Group;
import dev.discern.apen.OneWayAnova.Pair;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference values are SciPy 1.10.1's: f_oneway, tukey_hsd and studentized_range. */
class OneWayAnovaTest {
    private static final double[][] GROUPS = {
        {4.1, 5.2, 6.3, 5.0, 4.4}, {6.8, 7.1, 5.9, 8.2}, {5.5, 4.9, 6.6, 6.1, 5.2, 7.0}
    };

    private static OneWayAnova printed(double standardError, double... means) {
        return OneWayAnova.ofSummaries(Arrays.stream(means)
                .mapToObj(mean -> Group.ofStandardError(11, mean, standardError))
                .toArray(Group[]::new));
    }

    @Test
    void theDisplayStudysTable2GivesItsTable3() {
        var anova = printed(1.35, 1.91, 9.64, 20.54);
        // The summaries were printed to two decimals.
        assertEquals(48.045, anova.f(), 0.05);
        assertEquals(1928.8, anova.betweenGroups().sumOfSquares(), 2);
        assertEquals(20.073, anova.withinGroups().meanSquare(), 0.05);
        assertEquals(2530.96, anova.total().sumOfSquares(), 3);
        assertThat(anova.table())
                .hasLineCount(4)
                .containsPattern("between +2 ")
                .containsPattern("within +30 ")
                .containsPattern("total +32 ");
        assertThat(anova.tukeyKramer(0.95)).hasSize(3).allMatch(pair -> pair.pValue() < 0.001 && pair.low() > 0);
    }

    @Test
    void itsTable4DoesNotGiveItsTable5() {
        assertEquals(0.168, printed(0.02, 0.074, 0.182, 0.247).betweenGroups().sumOfSquares(), 5e-4);
    }

    @Test
    void pValuesEqualPrintAndAClosedFormFarInTheTail() {
        assertEquals(0.0137, OneWayAnova.pValueOf(6.3978, 1, 70), 5e-5);
        assertEquals(1, OneWayAnova.pValueOf(3000, 2, 30) / Math.pow(1 + 2 * 3000 / 30.0, -15), 1e-12);
    }

    @Test
    void unequalGroupsEqualSciPy() {
        var anova = OneWayAnova.of(GROUPS);
        assertEquals(5.933691822733177, anova.f(), 1e-12);
        assertEquals(0.016153200809334443, anova.pValue(), 1e-13);
        List<Pair> pairs = anova.tukeyKramer(0.95);
        assertThat(pairs.stream().mapToDouble(Pair::pValue).toArray())
                .containsExactly(
                        new double[] {0.012472125525175404, 0.25030841656352343, 0.15486403434645524}, within(1e-10));
        assertEquals(0.4511161564753563, pairs.get(0).low(), 1e-8);
        assertEquals(3.548883843524642, pairs.get(0).high(), 1e-8);
        Signals.assertPortable(anova, pairs.get(0), anova.groups().get(0), anova.total());
    }

    @ParameterizedTest
    @CsvSource({
        "3.5, 3, 12, 0.06999548527518362",
        "1, 2, 1, 0.6081734479693928",
        "5, 10, 5, 0.16665150236142667",
        "0.5, 4, 2, 0.9811466257513431",
        "6, 20, 1000, 0.00389545257868662",
        "8, 3, 30, 1.0687313934498732e-05",
        "30, 5, 3, 0.0009158942278238991",
        "4.5, 100, 60, 0.7640643351452158"
    })
    void theStudentizedRangeEqualsSciPy(double q, int groups, int freedom, double tail) {
        var range = new StudentizedRange(groups, freedom);
        assertEquals(tail, range.tail(q), 1e-9);
        assertEquals(q, range.critical(tail), 1e-6 * q);
    }

    @Property(seed = "1", tries = 15)
    void forTwoGroupsTukeyEqualsTheFTest(@ForAll long seed) {
        var random = new Random(seed);
        var anova = OneWayAnova.ofSummaries(
                new Group(1 + random.nextInt(3), 0, 1),
                new Group(2 << random.nextInt(14), 5 * random.nextGaussian(), 1));
        assertEquals(1, anova.tukeyKramer(0.9).get(0).pValue() / anova.pValue(), 1e-8);
    }

    @Test
    void unitsAndOffsetsChangeNothing() {
        for (DoubleUnaryOperator change : List.<DoubleUnaryOperator>of(x -> x * 1e200, x -> x * 1e-200, x -> x + 1e8)) {
            var anova = OneWayAnova.of(Arrays.stream(GROUPS)
                    .map(g -> Arrays.stream(g).map(change).toArray())
                    .toArray(double[][]::new));
            assertEquals(5.933691822733177, anova.f(), 1e-6);
        }
    }

    @Test
    void degenerateAndBadInput() {
        var flat = OneWayAnova.of(new double[] {0.1, 0.1, 0.1}, new double[] {0.1, 0.1});
        assertThat(flat.pValue()).isNaN();
        assertThat(flat.tukeyKramer(0.95).get(0).pValue()).isNaN();
        var apart = OneWayAnova.of(new double[] {1, 1}, new double[] {2});
        assertThat(apart.pValue()).isZero();
        assertThat(apart.tukeyKramer(0.999999).get(0).pValue()).isZero();
        assertRefused("groups is 1", () -> OneWayAnova.of(new double[] {1, 2}));
        assertRefused("groups[1] is 0", () -> OneWayAnova.of(new double[2], new double[0]));
        assertRefused("values is 2", () -> OneWayAnova.of(new double[1], new double[1]));
        assertRefused("confidence is 95", () -> apart.tukeyKramer(95));
        assertRefused("f is NaN", () -> OneWayAnova.pValueOf(Double.NaN, 1, 1));
    }
}
