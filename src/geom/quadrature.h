/** @file Rules that integrate a function over [0, 1] from its values at a few nodes. */
#ifndef P31_GEOM_QUADRATURE_H
#define P31_GEOM_QUADRATURE_H

enum { P31_GAUSS_MAX = 12 };

typedef struct p31_gauss_node {
    double at, weight;
} p31_gauss_node;

/** The Gauss-Legendre rule of `count` rising nodes, which is exact below the degree 2 `count`. */
const p31_gauss_node *p31_gauss_rule(int count);

#endif
