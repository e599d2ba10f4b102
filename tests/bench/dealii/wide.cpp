// Debian builds deal.II without SIMD. This compiles its matrix-free classes again, for the processor's own registers.

#define FE_EVAL_FACTORY_DEGREE_MAX 1 // only the set-up goes through the factory

#include <deal.II/matrix_free/dof_info.templates.h>
#include <deal.II/matrix_free/evaluation_template_factory.templates.h>
#undef dealii_matrix_free_evaluation_template_factory_templates_h // the next header has the same guard
#include <deal.II/matrix_free/evaluation_template_face_factory.templates.h>
#include <deal.II/matrix_free/evaluation_template_factory_hanging_nodes.templates.h>
#include <deal.II/matrix_free/mapping_info.templates.h>
#include <deal.II/matrix_free/mapping_info_storage.templates.h>
#include <deal.II/matrix_free/matrix_free.templates.h>
#include <deal.II/matrix_free/shape_info.templates.h>

namespace dealii {

using pack = VectorizedArray<double>;

template class MatrixFree<3, double, pack>;
template void MatrixFree<3, double, pack>::internal_reinit<double, 3>(
    const std::shared_ptr<hp::MappingCollection<3>>&, const std::vector<const DoFHandler<3, 3>*>&,
    const std::vector<const AffineConstraints<double>*>&, const std::vector<IndexSet>&,
    const std::vector<hp::QCollection<3>>&, const AdditionalData&);
template struct internal::MatrixFreeFunctions::MappingInfo<3, double, pack>;
template struct internal::FEEvaluationFactory<3, pack>;
template struct internal::FEFaceEvaluationFactory<3, pack>;
template struct internal::FEEvaluationHangingNodesFactory<3, double, pack>;

} // namespace dealii
