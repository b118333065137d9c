/* Values, verdicts and bad arguments, as a C program meets them. */
#undef NDEBUG
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <sigbasis.h>

/* x^2 - y and x*y - 1. */
static const sigbasis_ring ring = {2, "7", NULL};
static const size_t lengths[] = {2, 2};
static const uint32_t exponents[] = {2, 0, 0, 1, 1, 1, 0, 0};
static const int64_t coefficients[] = {1, -1, 1, -1};
static const sigbasis_polynomials generators = {2, lengths, exponents, coefficients, NULL};

/* Demands a status, and `words` in the property or the message. Frees the result. */
static void expect(sigbasis_result *result, sigbasis_status status, const char *words) {
    if (result->status != status || (strcmp(result->property, words) && !strstr(result->message, words))) {
        fprintf(stderr, "expected %d with \"%s\", but got %d: %s\n", status, words, result->status, result->message);
        exit(1);
    }
    sigbasis_free(result);
}

static void bases(void) {
    const uint32_t monomials[] = {0, 2, 1, 0, 1, 1, 0, 0, 2, 0, 0, 1};
    const int64_t residues[] = {1, 6, 1, 6, 1, 6};
    const sigbasis_options options = {60, 2, true, true};
    sigbasis_result *result = sigbasis_groebner_basis(&ring, &generators, &options);
    assert(result->exact && result->basis.count == 3 && !result->basis.decimals);
    assert(!memcmp(result->basis.exponents, monomials, sizeof monomials));
    assert(!memcmp(result->basis.coefficients, residues, sizeof residues));
    expect(result, SIGBASIS_STATUS_OK, "");

    const char *const decimals[] = {"3/2", "-100000000000000000000000"};
    const sigbasis_ring rationals = {2, "QQ", "lex"};
    const sigbasis_polynomials one = {1, lengths, exponents, NULL, decimals};
    result = sigbasis_groebner_basis(&rationals, &one, NULL);
    assert(!result->basis.coefficients && !strcmp(result->basis.decimals[1], "-200000000000000000000000/3"));
    expect(sigbasis_check_basis(&rationals, &one, &result->basis, true, NULL), SIGBASIS_STATUS_OK, "confirmed");
    expect(result, SIGBASIS_STATUS_OK, "");
    expect(sigbasis_check_basis(&rationals, &one, &one, false, NULL), SIGBASIS_STATUS_OK, "confirmed");
    expect(sigbasis_check_basis(&rationals, &one, &one, true, NULL), SIGBASIS_STATUS_REFUTED, "refuted");

    const sigbasis_polynomials none = {0, NULL, NULL, NULL, NULL};
    result = sigbasis_groebner_basis(&ring, &none, NULL);
    assert(result->basis.count == 0);
    expect(result, SIGBASIS_STATUS_OK, "");
    expect(sigbasis_check_basis(&ring, &generators, &none, false, NULL), SIGBASIS_STATUS_REFUTED, "refuted");
}

static void refuted(const sigbasis_signatures *claim, const char *invariants, const char *property) {
    sigbasis_result *result = sigbasis_check_signature_basis(&ring, &generators, claim, invariants, NULL);
    assert(!strcmp(result->property, property));
    expect(result, SIGBASIS_STATUS_REFUTED, property);
}

/* The generators, y^2 - x at y*e1 < x*e2, and the syzygy signature x^2*e2, in the order "pot". */
static void invariants(void) {
    size_t sizes[] = {2, 2, 2, 0, 0};
    const uint32_t terms[] = {2, 0, 0, 1, 1, 1, 0, 0, 0, 2, 1, 0};
    int64_t numbers[] = {1, -1, 1, -1, 1, -1};
    size_t indices[] = {0, 1, 1, 1, 1};
    uint32_t monomials[] = {0, 0, 0, 0, 1, 0, 3, 0, 2, 0};
    int64_t parents[] = {-1, -1, 1, 2, 2};
    sigbasis_signatures claim = {{5, sizes, terms, numbers, NULL}, indices, monomials, parents, "pot", "first-smallest", NULL};
    refuted(&claim, NULL, "nondecreasing-signatures");
    expect(sigbasis_check_signature_basis(&ring, &generators, &claim, "prebasis, rewrite-basis", NULL), SIGBASIS_STATUS_OK, "confirmed");

    claim.polynomials.count = 4;
    monomials[6] = 2;
    expect(sigbasis_check_signature_basis(&ring, &generators, &claim, NULL, NULL), SIGBASIS_STATUS_OK, "confirmed");
    parents[3] = 1;
    refuted(&claim, NULL, "sigtree");
    claim.parents = NULL;
    claim.order = NULL;
    expect(sigbasis_check_signature_basis(&ring, &generators, &claim, NULL, NULL), SIGBASIS_STATUS_OK, "confirmed");
    claim.order = "pot";
    numbers[5] = 1;
    refuted(&claim, NULL, "prebasis");
    claim.polynomials.count = 2;
    refuted(&claim, NULL, "rewrite-basis");

    expect(sigbasis_check_signature_basis(&ring, &generators, &claim, "prebases", NULL), SIGBASIS_STATUS_BAD_INPUT, "prebases");
    indices[1] = SIZE_MAX;
    expect(sigbasis_check_signature_basis(&ring, &generators, &claim, NULL, NULL), SIGBASIS_STATUS_BAD_INPUT, "claim");
    claim.monomials = NULL;
    expect(sigbasis_check_signature_basis(&ring, &generators, &claim, NULL, NULL), SIGBASIS_STATUS_BAD_INPUT, "claim.monomials");
}

static void bad_ring(sigbasis_ring bad, const char *words) {
    expect(sigbasis_groebner_basis(&bad, &generators, NULL), SIGBASIS_STATUS_BAD_INPUT, words);
}

static void bad_list(sigbasis_polynomials bad, const char *words) {
    expect(sigbasis_groebner_basis(&ring, &bad, NULL), SIGBASIS_STATUS_BAD_INPUT, words);
}

static void bad_arguments(void) {
    const size_t endless[] = {SIZE_MAX, 2};
    const uint32_t huge[] = {UINT32_MAX, 0, 0, 1};
    expect(sigbasis_groebner_basis(NULL, &generators, NULL), SIGBASIS_STATUS_BAD_INPUT, "ring: it is NULL");
    expect(sigbasis_groebner_basis(&ring, NULL, NULL), SIGBASIS_STATUS_BAD_INPUT, "generators: it is NULL");
    expect(sigbasis_check_basis(&ring, &generators, NULL, false, NULL), SIGBASIS_STATUS_BAD_INPUT, "claim: it is NULL");
    bad_ring((sigbasis_ring){0, "7", NULL}, "ring");
    bad_ring((sigbasis_ring){SIZE_MAX, "7", NULL}, "ring.variables");
    bad_ring((sigbasis_ring){2, "8", NULL}, "ring.coefficients");
    bad_ring((sigbasis_ring){2, NULL, NULL}, "ring.coefficients");
    bad_ring((sigbasis_ring){2, "QQ[t]", NULL}, "ring.coefficients");
    bad_ring((sigbasis_ring){2, "7", "\xff"}, "UTF-8");
    bad_ring((sigbasis_ring){2, "7", "block:2,2"}, "ring");
    bad_list((sigbasis_polynomials){2, endless, exponents, coefficients, NULL}, "this long");
    bad_list((sigbasis_polynomials){2, lengths, exponents, NULL, NULL}, "generators.coefficients");
    bad_list((sigbasis_polynomials){1, lengths, huge, coefficients, NULL}, "generators[0]");
    bad_list((sigbasis_polynomials){1, lengths, exponents, coefficients, (const char *[]){"1", "1"}}, "not both");
    bad_list((sigbasis_polynomials){1, lengths, exponents, NULL, (const char *[]){"1", "1/0"}}, "decimals[1]");
    bad_list((sigbasis_polynomials){1, lengths, exponents, NULL, (const char *[]){NULL, "1"}}, "decimals[0]");
    bad_list((sigbasis_polynomials){1, lengths, exponents, NULL, (const char *[]){"1", "1/7"}}, "no inverse");
    expect(sigbasis_signature_basis(&(sigbasis_ring){2, "ZZ", NULL}, &generators, NULL, NULL), SIGBASIS_STATUS_BAD_INPUT, "field");
    expect(sigbasis_groebner_basis(&ring, &generators, &(sigbasis_options){.timeout = -1}), SIGBASIS_STATUS_BAD_INPUT, "timeout");
    expect(sigbasis_groebner_basis(&ring, &generators, &(sigbasis_options){.timeout = 1e-9}), SIGBASIS_STATUS_UNDECIDED, "time limit");
    sigbasis_free(NULL);
}

int main(void) {
    bases();
    invariants();
    bad_arguments();
    printf("sigbasis %s: the C interface passes\n", sigbasis_version());
    return 0;
}
