# Computes a basis, and has a wrong claim judged. The structs are those of sigbasis.h.

struct Ring
    variables::Csize_t
    coefficients::Cstring
    order::Cstring
end

struct Polynomials
    count::Csize_t
    lengths::Ptr{Csize_t}
    exponents::Ptr{UInt32}
    coefficients::Ptr{Int64}
    decimals::Ptr{Cstring}
end

# The first fields of sigbasis_result.
struct Result
    status::Cint
    exact::Bool
    message::Cstring
    property::Cstring
    element::Int64
    basis::Polynomials
end

# x^2 - y and x*y - 1, modulo 7.
prime = "7"
lengths = Csize_t[2, 2]
exponents = UInt32[2, 0, 0, 1, 1, 1, 0, 0]
coefficients = Int64[1, -1, 1, -1]

GC.@preserve prime lengths exponents coefficients begin
    ring = Ring(2, pointer(prime), C_NULL)
    generators = Polynomials(2, pointer(lengths), pointer(exponents), pointer(coefficients), C_NULL)

    result = @ccall "libsigbasis".sigbasis_groebner_basis(
        ring::Ref{Ring}, generators::Ref{Polynomials}, C_NULL::Ptr{Cvoid})::Ptr{Result}
    basis = unsafe_load(result).basis
    terms = sum(unsafe_wrap(Array, basis.lengths, basis.count))
    @assert unsafe_wrap(Array, basis.coefficients, terms) == [1, 6, 1, 6, 1, 6]
    @ccall "libsigbasis".sigbasis_free(result::Ptr{Result})::Cvoid

    result = @ccall "libsigbasis".sigbasis_check_basis(
        ring::Ref{Ring}, generators::Ref{Polynomials}, generators::Ref{Polynomials}, false::Bool,
        C_NULL::Ptr{Cvoid})::Ptr{Result}
    @assert unsafe_load(result).status == 1
    println(unsafe_string(unsafe_load(result).message))
    @ccall "libsigbasis".sigbasis_free(result::Ptr{Result})::Cvoid
end
