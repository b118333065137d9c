/* Gröbner bases and signature bases on plain arrays. docs/c.md is the manual. */

#ifndef SIGBASIS_H
#define SIGBASIS_H

/* Generated: in bindings/c, run `cbindgen --config cbindgen.toml src/lib.rs > include/sigbasis.h`. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/**
 * How a call ended. The first four are the exit statuses of the command.
 */
typedef enum {
  /**
   * The basis is computed, or the claim confirmed.
   */
  SIGBASIS_STATUS_OK = 0,
  /**
   * The claim is wrong.
   */
  SIGBASIS_STATUS_REFUTED = 1,
  /**
   * An argument is malformed, or the operation does not apply to the ring.
   */
  SIGBASIS_STATUS_BAD_INPUT = 2,
  /**
   * A limit was reached.
   */
  SIGBASIS_STATUS_UNDECIDED = 3,
  /**
   * The library has failed, which is a bug.
   */
  SIGBASIS_STATUS_INTERNAL_ERROR = 4,
} sigbasis_status;

/**
 * A list of polynomials, with all their terms in a row. In a result each polynomial begins with its leading term; in
 * an argument the terms may come in any order, and may repeat. An array without entries may be NULL.
 */
typedef struct {
  /**
   * The number of polynomials.
   */
  size_t count;
  /**
   * The number of terms of each.
   */
  const size_t *lengths;
  /**
   * For each term, an exponent for each variable.
   */
  const uint32_t *exponents;
  /**
   * For each term its coefficient, unless `decimals` is given. A result has these modulo a prime below 2^63.
   */
  const int64_t *coefficients;
  /**
   * For each term its coefficient as a string of any length, such as "-12" or "3/4", unless `coefficients` is given.
   */
  const char *const *decimals;
} sigbasis_polynomials;

/**
 * A signature basis, with its elements in order of insertion.
 */
typedef struct {
  /**
   * The polynomial of each element. One without terms marks a syzygy signature.
   */
  sigbasis_polynomials polynomials;
  /**
   * For each element, the generator of its signature, from 0.
   */
  const size_t *indices;
  /**
   * For each element, the exponents of the monomial of its signature.
   */
  const uint32_t *monomials;
  /**
   * For each element, the one whose multiple was reduced to give it, from 0, or -1 for a root. If this is NULL,
   * sigtrees are not checked.
   */
  const int64_t *parents;
  /**
   * "schreyer", "top", "pot" or "degree-pot". For NULL, here and below, a check finds the convention that fits.
   */
  const char *order;
  /**
   * "first-smallest", or as in F5 "first-largest".
   */
  const char *generator_order;
  /**
   * "with-lead" if in Schreyer's order a monomial includes the lead of its generator, and "multiplier" if not.
   */
  const char *schreyer_monomial;
} sigbasis_signatures;

/**
 * What each computation returns. It is never NULL, is only to be read, and is freed by `sigbasis_free`.
 */
typedef struct {
  /**
   * How the call ended.
   */
  sigbasis_status status;
  /**
   * False if the basis or the verdict rests on random choices.
   */
  bool exact;
  /**
   * The verdict with its witness, or the error; "" for a computed basis.
   */
  const char *message;
  /**
   * The property that a refuted claim lacks, such as "rewrite-basis"; otherwise "".
   */
  const char *property;
  /**
   * The element at fault, from 0, or -1. Messages count from 1.
   */
  int64_t element;
  /**
   * The result of `sigbasis_groebner_basis`; otherwise empty.
   */
  sigbasis_polynomials basis;
  /**
   * The result of `sigbasis_signature_basis`; otherwise empty.
   */
  sigbasis_signatures signatures;
} sigbasis_result;

/**
 * A commutative polynomial ring. Messages call its variables x1, x2, ..., and the first is the largest.
 */
typedef struct {
  /**
   * The number of variables.
   */
  size_t variables;
  /**
   * A prime in decimal, "QQ" or "ZZ".
   */
  const char *coefficients;
  /**
   * "grevlex" (also for NULL), "deglex", "lex", "elim:K", "block:K1,K2" or "weights:W1,W2".
   */
  const char *order;
} sigbasis_ring;

/**
 * All zero gives the defaults, as NULL does.
 */
typedef struct {
  /**
   * Give up after this many seconds; 0 for no limit.
   */
  double timeout;
  /**
   * Use up to this many threads. The result does not depend on it.
   */
  uint32_t threads;
  /**
   * Have the checkers verify a computed basis.
   */
  bool verify;
  /**
   * Give a proved result where the default is probabilistic.
   */
  bool prove;
} sigbasis_options;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The version of the library, such as "0.1.0". It is not to be freed.
 */
const char *sigbasis_version(void);

/**
 * Computes the reduced Gröbner basis, by increasing lead.
 *
 * # Safety
 * Each pointer is NULL, or points to what its type describes. Only `options` may be NULL in a call that succeeds.
 */
sigbasis_result *sigbasis_groebner_basis(const sigbasis_ring *ring,
                                         const sigbasis_polynomials *generators,
                                         const sigbasis_options *options);

/**
 * Computes a signature basis over a field. The order of signatures is "schreyer" (also for NULL), "top", "pot" or
 * "degree-pot".
 *
 * # Safety
 * As for `sigbasis_groebner_basis`.
 */
sigbasis_result *sigbasis_signature_basis(const sigbasis_ring *ring,
                                          const sigbasis_polynomials *generators,
                                          const char *signature_order,
                                          const sigbasis_options *options);

/**
 * Judges whether `claim` is a Gröbner basis of the ideal of `generators`, or with `reduced` the reduced one.
 *
 * # Safety
 * As for `sigbasis_groebner_basis`.
 */
sigbasis_result *sigbasis_check_basis(const sigbasis_ring *ring,
                                      const sigbasis_polynomials *generators,
                                      const sigbasis_polynomials *claim,
                                      bool reduced,
                                      const sigbasis_options *options);

/**
 * Judges a signature basis over a field by `invariants`, with commas between them. NULL stands for all four:
 * "prebasis,rewrite-basis,nondecreasing-signatures,sigtree".
 *
 * # Safety
 * As for `sigbasis_groebner_basis`.
 */
sigbasis_result *sigbasis_check_signature_basis(const sigbasis_ring *ring,
                                                const sigbasis_polynomials *generators,
                                                const sigbasis_signatures *claim,
                                                const char *invariants,
                                                const sigbasis_options *options);

/**
 * Frees a result with all its arrays and strings. NULL is passed over.
 *
 * # Safety
 * `result` was returned by this library, and is not used again.
 */
void sigbasis_free(sigbasis_result *result);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* SIGBASIS_H */
