/** @file The first half of a Boolean, which intersects the operands' faces, edges and vertices. */
#ifndef P31_SOLID_OCCT_PAIRS_H
#define P31_SOLID_OCCT_PAIRS_H

#include <BOPAlgo_PaveFiller.hxx>

namespace p31 {

/** Finds what Open CASCADE's own does, but leaves out more of the pairs that cannot meet. */
class Intersector : public BOPAlgo_PaveFiller {
  protected:
    void Init(const Message_ProgressRange &range) override;
};

} // namespace p31

#endif
