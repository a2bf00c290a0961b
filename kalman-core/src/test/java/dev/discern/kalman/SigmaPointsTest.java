package dev.discern.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.Matrix;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SigmaPointsTest {
    @ParameterizedTest
    @CsvSource({"0.5,2,1", "1.5,0.5,3", "0.3,2,-1"})
    void anyParametersGiveTheTextbookWeightedSums(double alpha, double beta, double kappa) {
        double spread = alpha * alpha * (2 + kappa);
        double step = Math.sqrt(spread);
        double[][] points = {{1, 2}, {1 + 2 * step, 2}, {1 - 2 * step, 2}, {1, 2 + 3 * step}, {1, 2 - 3 * step}};
        double[] images =
                Arrays.stream(points).mapToDouble(SigmaPointsTest::bent).toArray();
        double centre = 1 - 2 / spread;
        double mean = centre * images[0] + Arrays.stream(images, 1, 5).sum() / (2 * spread);
        double variance = (centre + 1 - alpha * alpha + beta) * Math.pow(images[0] - mean, 2)
                + Arrays.stream(images, 1, 5).map(y -> (y - mean) * (y - mean)).sum() / (2 * spread);

        var sensor = NonlinearSensor.of(2, x -> new double[] {bent(x)}, Matrix.identity(1));
        PredictedMeasurement predicted = Kalman.unscented(ConstantVelocity.of(1, 1), sensor)
                .withSigmaPoints(alpha, beta, kappa)
                .predictMeasurement(GaussianState.of(new double[] {1, 2}, Matrix.diagonal(4, 9)));
        assertThat(predicted.mean()[0]).isCloseTo(mean, within(1e-10));
        assertThat(predicted.covariance().get(0, 0)).isCloseTo(variance + 1, within(1e-9));
    }

    private static double bent(double[] x) {
        return x[0] * x[0] + Math.exp(x[1] / 3);
    }
}
