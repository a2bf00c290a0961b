"""The ROC area by scikit-learn: roc.py SCORES LABELS."""

from sklearn.metrics import roc_auc_score
from timing import read, report

scores = read(1)
labels = read(2) > 0

report(lambda: float(roc_auc_score(labels, scores)))
