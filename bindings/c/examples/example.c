/* Computes a basis, and has a right claim and a wrong one judged.
 * cc example.c $(pkg-config --cflags --libs sigbasis) */
#include <inttypes.h>
#include <stdio.h>

#include <sigbasis.h>

static void print(const sigbasis_polynomials *list) {
    size_t term = 0;
    for (size_t i = 0; i < list->count; i++) {
        for (size_t j = 0; j < list->lengths[i]; j++, term++) {
            const uint32_t *e = list->exponents + 2 * term;
            printf("%s%" PRId64 " x^%" PRIu32 " y^%" PRIu32, j ? " + " : "", list->coefficients[term], e[0], e[1]);
        }
        printf("\n");
    }
}

int main(void) {
    /* x^2 - y and x*y - 1, modulo 7. */
    const sigbasis_ring ring = {2, "7", "grevlex"};
    const size_t lengths[] = {2, 2};
    const uint32_t exponents[] = {2, 0, 0, 1, 1, 1, 0, 0};
    const int64_t coefficients[] = {1, -1, 1, -1};
    const sigbasis_polynomials generators = {2, lengths, exponents, coefficients, NULL};

    sigbasis_result *basis = sigbasis_groebner_basis(&ring, &generators, NULL);
    sigbasis_result *right = sigbasis_check_basis(&ring, &generators, &basis->basis, true, NULL);
    sigbasis_result *wrong = sigbasis_check_basis(&ring, &generators, &generators, false, NULL);
    print(&basis->basis);
    printf("%s\n%s\n", right->message, wrong->message);

    sigbasis_result *signatures = sigbasis_signature_basis(&ring, &generators, "pot", NULL);
    sigbasis_result *invariants = sigbasis_check_signature_basis(&ring, &generators, &signatures->signatures, NULL, NULL);
    printf("%s\n", invariants->message);

    const bool as_expected = right->status == SIGBASIS_STATUS_OK && wrong->status == SIGBASIS_STATUS_REFUTED &&
                             invariants->status == SIGBASIS_STATUS_OK;
    sigbasis_free(basis);
    sigbasis_free(right);
    sigbasis_free(wrong);
    sigbasis_free(signatures);
    sigbasis_free(invariants);
    return as_expected ? 0 : 1;
}
