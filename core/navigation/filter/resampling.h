#pragma once

#include "core/navigation/filter/family.h"

/// Steps that concern all the families at once.
namespace cenote::navigation {

/// Moves the particles' log-likelihoods into their weights, which then add up to 1. Returns the effective count.
double normaliseWeights(std::vector<Family>& families);

/// Draws `count` particles by systematic resampling. Families with none left are dropped, with their maps.
void resample(std::vector<Family>& families, int count, Random& random);

/// Splits the largest families, or merges the lightest into the heaviest, until there are `count` if there can be.
void regroup(std::vector<Family>& families, std::size_t count);

/// How many particles Fox's KLD sampling wants, to be within `error` of this cloud with a chance of 99 %.
int kldBound(const std::vector<Family>& families, double binWidth, double error);

int countParticles(const std::vector<Family>& families);

} // namespace cenote::navigation
