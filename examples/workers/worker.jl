# A worker for bases in Julia: Buchberger's algorithm in grevlex, modulo a prime below 2^31. It needs no package.
#
#     sigbasis fuzz --worker 'julia worker.jl'
#
# To test a package, keep `reply` and the loop at the end, and call the package in place of `buchberger`.

const Monomial = Vector{Int}
const Polynomial = Dict{Monomial,Int}

grevlex(m) = [sum(m); -reverse(m)]
lead(f) = argmax(grevlex, keys(f))

"Adds to `f` the multiple of `g` that leads with `c` times `m`."
function add_multiple!(f, c, m, g, p)
    n = lead(g)
    scale = c * invmod(g[n], p) % p
    for (e, a) in g
        product = e + m - n
        f[product] = (get(f, product, 0) + scale * a) % p
        f[product] == 0 && delete!(f, product)
    end
    f
end

function buchberger(generators, p)
    basis = Polynomial[]
    waiting = filter(!isempty, generators)
    while !isempty(waiting)
        f = popat!(waiting, argmin([grevlex(lead(f)) for f in waiting]))
        m = lead(f)
        reducer = findfirst(g -> all(lead(g) .<= m), basis)
        if reducer !== nothing
            push!(waiting, add_multiple!(f, p - f[m], m, basis[reducer], p))
        else
            for g in filter(g -> any(min.(lead(g), m) .> 0), basis)
                lcm = max.(lead(g), m)
                push!(waiting, add_multiple!(add_multiple!(Polynomial(), 1, lcm, f, p), p - 1, lcm, g, p))
            end
            push!(basis, f)
        end
        filter!(!isempty, waiting)
    end
    basis
end

"Julia's standard library reads no JSON. But a request parses as Julia's own syntax, of which nothing is evaluated."
json(x) = x
function json(x::Expr)
    x.head == :braces && return Dict(pair.args[2] => json(pair.args[3]) for pair in x.args)
    Any[json(entry) for entry in x.args]
end

"The fields of the reply, other than its id."
function reply(request)
    p = something(tryparse(Int, request["coefficients"]), 0)
    is_plain = request["order"] == "grevlex" && !haskey(request, "algebra") && !haskey(request, "module")
    if request["task"] != "gb" || !is_plain || !(0 < p < 2^31)
        return "\"declined\": \"only gb, in grevlex modulo a prime below 2^31\""
    end
    generators = [Polynomial(e => parse(Int, c) for (c, e) in f) for f in request["polynomials"]]
    list(items) = "[" * join(items, ", ") * "]"
    "\"basis\": " * list(list("[\"$c\", $(list(e))]" for (e, c) in g) for g in buchberger(generators, p))
end

for line in eachline(stdin)
    request = json(Meta.parse(line))
    println("{\"id\": $(request["id"]), $(reply(request))}")
    flush(stdout)
end
