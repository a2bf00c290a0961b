"""Ishigami's Sobol indices by OpenTURNS, at total degree 12 on a 13 x 13 x 13 Gauss rule."""

import math

import openturns as ot
from timing import report

DEGREE = 12
ot.TBB.Disable()
ot.Log.Show(ot.Log.NONE)
model = ot.SymbolicFunction(["a", "b", "c"], ["sin(a) * (1 + 0.1 * c^4) + 7 * sin(b)^2"])


def indices() -> float:
    """Return a weighted sum of all six indices."""
    inputs = ot.ComposedDistribution([ot.Uniform(-math.pi, math.pi)] * 3)
    order = ot.LinearEnumerateFunction(3)
    basis = ot.OrthogonalProductPolynomialFactory([ot.LegendreFactory()] * 3, order)
    terms = ot.FixedStrategy(basis, order.getStrataCumulatedCardinal(DEGREE))
    nodes, weights = ot.GaussProductExperiment(inputs, [DEGREE + 1] * 3).generateWithWeights()
    algorithm = ot.FunctionalChaosAlgorithm(nodes, weights, model(nodes), inputs, terms, ot.IntegrationStrategy())
    algorithm.run()
    sobol = ot.FunctionalChaosSobolIndices(algorithm.getResult())
    return float(sum((i + 1) * sobol.getSobolIndex(i) + (i + 4) * sobol.getSobolTotalIndex(i) for i in range(3)))


report(indices)
