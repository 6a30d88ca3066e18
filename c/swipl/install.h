/* Each of these defines the foreign predicates of the file that it is named after. */
#ifndef PD_SWIPL_INSTALL_H
#define PD_SWIPL_INSTALL_H

void pd_install_adoption(void);
void pd_install_commission(void);
void pd_install_compaction(void);
void pd_install_component(void);
void pd_install_flatzinc(void);
void pd_install_history(void);
void pd_install_learner(void);
void pd_install_portfolio(void);
void pd_install_post(void);
void pd_install_query(void);
void pd_install_search(void);
void pd_install_unify(void);

#endif
