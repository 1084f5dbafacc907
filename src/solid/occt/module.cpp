/* The module's entry points. No exception and no console output gets past them. */
#include "solid/occt/module.h"

#include <cstdio>
#include <iostream>
#include <optional>

#include <Standard_OutOfMemory.hxx>

struct p31_body {
    TopoDS_Shape shape;
    p31::Store store;
    std::optional<p31_brep> brep;
};

namespace {

thread_local bool inside_module = false;

/** Open CASCADE prints to the standard C++ streams. This drops what a thread prints while it is inside the
 *  module, and passes on all that the host prints. */
class Filter : public std::streambuf {
  public:
    explicit Filter(std::ostream &filtered) : stream(filtered), host(filtered.rdbuf(this)) {}
    ~Filter() override {
        if (stream.rdbuf() == this)
            stream.rdbuf(host);
    }

  private:
    bool passes() const { return !inside_module && host != nullptr; }
    int_type overflow(int_type c) override {
        if (!passes() || traits_type::eq_int_type(c, traits_type::eof()))
            return traits_type::not_eof(c);
        return host->sputc(traits_type::to_char_type(c));
    }
    std::streamsize xsputn(const char *text, std::streamsize count) override {
        return passes() ? host->sputn(text, count) : count;
    }
    int sync() override { return passes() ? host->pubsync() : 0; }

    std::ostream &stream;
    std::streambuf *host;
};

void record(p31_fault *fault, p31_fault_kind kind, size_t node, const char *cause, const char *detail = "") {
    fault->kind = kind;
    fault->node = node;
    std::snprintf(fault->cause, sizeof fault->cause, "%s%s", cause, detail);
}

template <typename Work> bool guarded(p31_fault *fault, Work work) noexcept {
    static const Filter out(std::cout), err(std::cerr);
    bool done = false;
    inside_module = true;
    try {
        work();
        done = true;
    } catch (const p31::Fault &thrown) {
        record(fault, thrown.kind, thrown.node, thrown.cause);
    } catch (const std::bad_alloc &) {
        record(fault, P31_FAULT_MEMORY, p31::no_node, "out of memory");
    } catch (const Standard_OutOfMemory &) {
        record(fault, P31_FAULT_MEMORY, p31::no_node, "out of memory");
    } catch (const Standard_Failure &thrown) {
        record(fault, P31_FAULT_INVALID, p31::no_node, "Open CASCADE raised ", thrown.DynamicType()->Name());
    } catch (...) {
        record(fault, P31_FAULT_INVALID, p31::no_node, "Open CASCADE failed");
    }
    inside_module = false;
    return done;
}

bool evaluate(p31_body **body, const p31_tree *tree, p31_fault *fault) {
    bool done = guarded(fault, [&] {
        auto made = std::make_unique<p31_body>();
        made->shape = p31::evaluate(*tree);
        *body = made.release();
    });
    if (!done && fault->node == p31::no_node)
        fault->node = tree->count - 1;
    return done;
}

void destroy(p31_body *body) {
    delete body;
}

bool brep(const p31_brep **result, p31_body *body, p31_fault *fault) {
    return guarded(fault, [&] {
        if (!body->brep)
            body->brep = p31::describe(body->shape, body->store);
        *result = &*body->brep;
    });
}

} // namespace

const p31_kernel p31_solid_kernel = {P31_KERNEL_VERSION, P31_VERSION, evaluate, destroy, brep};
