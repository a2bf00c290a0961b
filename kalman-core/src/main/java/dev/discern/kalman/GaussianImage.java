package dev.discern.kalman;

import dev.discern.linalg.internal.Dense;

/**
 * What a function makes of the Gaussian x + L · e, where e is standard normal: mean + linear · e, and an uncorrelated
 * rest whose covariance is rest · restᵀ. Both are row-major; a tangent has a rest without columns.
 */
final class GaussianImage {
    final double[] mean;
    final double[] linear;
    final double[] rest;

    GaussianImage(double[] mean, double[] linear, double[] rest) {
        this.mean = mean;
        this.linear = linear;
        this.rest = rest;
    }

    static GaussianImage ofTangent(double[] value, double[] jacobian, double[] root, int n) {
        double[] transposed = new double[n * n];
        Dense.transpose(root, n, n, transposed);
        double[] linear = new double[jacobian.length];
        Dense.addProduct(linear, 1, jacobian, transposed, value.length, n, n, linear);
        return new GaussianImage(value, linear, new double[0]);
    }
}
