"""Each section of the proposal, and each of its examples. The results are worked out from its text."""

import pytest

from tests.acm.writing import prints, program
from tests.compiling import run


def printed(text, **options):
    return run(text, "acm", **options).output.split()


class TestCharacterSet:
    def test_every_code_of_the_minimum_set_has_its_meaning(self):
        text = """
            X'EQ''AB'1'P'5'S'4'AB''M'2'D'4'A'2'E'3'O'
            Q'EQ''L'1'LT'2'R''AND''L'2'LTE'2'R''AND''NOT''L'1'GT'2'R''O'
            Q'EXOR''L'1'GTE'2'R''OR'0'I'PRINT'L'X'C'2C'P''C''R''O'FINIS'O'
        """
        assert printed(text) == ["9.25", ".,"]

    def test_the_intermediate_set_has_two_stars_and_abs(self):
        assert printed("('NOT'(2 'GT' 3)) 'I' PRINT(ABS(1 - 3) ** 3)\nFINIS") == ["8"]

    def test_the_sets_mix_and_other_plain_spellings_are_permitted(self):
        assert printed("~(3 <= 2) 'AND' (2 >= 2) -> print(2 × 3 'A' 1)\nfinis") == ["7"]


class TestSpaces:
    def test_spaces_mean_nothing_in_symbols_constants_or_keywords(self):
        prints("1024.5", "ROW SUM = 1 024 . 5; G O T O DO NE; STOP; (D ONE) P RINT(RO WSUM)")

    def test_spaces_are_not_counted_in_a_text(self):
        prints("12. TWOWORDS", "PRINT(3 C 1 2., 8C TWO WORDS)")

    @pytest.mark.parametrize(
        "symbol",
        ["LOOPS", "LOOP", "STOP", "GOTOX", "VARYX", "FINIS", "ARRAYS", "LABEL1", "RETURN", "FUNCTIONAL", "COMMENTS"],
    )
    def test_a_variable_can_begin_with_a_keyword(self, symbol):
        prints(
            "7",
            f"INTEGER ({symbol}); {symbol} = 3; VARY K = 1, 3; 1 → {symbol} = {symbol} + K; LOOP; PRINT({symbol})",
        )

    @pytest.mark.parametrize("symbol", ["LOOPY", "STOPPER", "GOTOWORK", "ARRAYSUM", "SWITCHOFF", "LABELS", "COMMENTON"])
    def test_a_subroutine_can_begin_with_a_keyword(self, symbol):
        prints("4", f"N = 4; {symbol}(N)", f"SUBROUTINE {symbol}(K); PRINT(K); RETURN")

    def test_a_subroutine_that_is_a_parameter_can_begin_with_a_keyword(self):
        prints("5", "S(PRINT)", "SUBROUTINE S(LOOPY); LOOPY(5); RETURN")

    def test_a_condition_can_begin_with_a_keyword(self):
        prints("1", "BOOLEAN (LOOPING); LOOPING = 1; LOOPING → PRINT(1)")


class TestProgramStructure:
    def test_an_indented_line_continues_a_statement(self):
        assert printed("N = 1 +\n        2\n\n        3\nPRINT(N)\nFINIS") == ["24"]

    def test_the_margin_is_where_the_least_indented_line_begins(self):
        assert printed("    N = 1\n\t+ 2\n    PRINT(N)\n    FINIS") == ["3"]

    def test_in_telegraphic_format_a_line_end_means_nothing(self):
        assert printed("N = 1\n2! PRI\nNT(N)! FINIS!") == ["12"]

    def test_an_exclamation_point_in_a_text_ends_nothing(self):
        assert printed("PRINT(3C HI!, 1)\nFINIS") == printed("PRINT(3C HI!, 1)! FINIS!") == ["HI", "1"]

    def test_the_main_program_can_stand_anywhere(self):
        prints("2 1", "SUBROUTINE A; PRINT(1); RETURN", "B; A; STOP", "SUBROUTINE B; PRINT(2); RETURN")

    def test_declarative_statements_hold_throughout_and_do_nothing(self):
        prints("2", "A(1) = 2.9; ARRAY A(1); PRINT(A(1)); STOP; INTEGER (A)")

    def test_a_parenthesised_symbol_before_an_arrow_is_a_condition_and_not_a_name(self):
        prints("1 2", "Q = 1; (Q) → PRINT(1); (HERE) (Q) ∧ Q → PRINT(2)")

    def test_a_comment_is_passed_over(self):
        prints("1", "COMMENT 3C, 'this' (and that) mean nothing; PRINT(1)")


class TestSymbolClassification:
    @pytest.mark.parametrize(
        ("symbol", "kind"),
        [
            *[("IRA", "integer"), ("IRELAND", "Boolean"), ("IRKED", "Boolean"), ("IRKSOME", "general")],
            *[("RA", "integer"), ("RAP", "general"), ("RAM", "integer"), ("R", "general"), ("REAR", "general")],
            *[(letter + "2", "integer") for letter in "IJKLMN"],
            *[("Q", "Boolean"), ("H", "general"), ("O", "general")],
        ],
    )
    def test_the_longest_declared_prefix_gives_the_class(self, symbol, kind):
        use, result = (f"{symbol} → PRINT(1C T)", "T") if kind == "Boolean" else (f"PRINT({symbol}/2)", "0")
        text = program(f"INTEGER (IR, RA); BOOLEAN (IRE, IRK); GENERAL (RAP, IRKS); {symbol} = 1; {use}")
        assert printed(text) == ["0.5" if kind == "general" else result]

    def test_a_statement_overrides_the_convention(self):
        prints("2.5 2", "GENERAL (M); INTEGER (Q); MASS = 2.5; QUOTA = 2.5; PRINT(MASS, QUOTA)")

    def test_each_program_classifies_for_itself(self):
        prints("2 2.5", "INTEGER (A); A = 2.5; PRINT(A); S", "SUBROUTINE S; A = 2.5; PRINT(A); RETURN")

    def test_standard_functions_keep_their_own_types(self):
        prints("0.6931472 1.4142136 1 1.5", "INTEGER (S); PRINT(LN(2), SQRT(2), ABS(-3)/2, ABS(-3.)/2)")


class TestArrays:
    def test_subscripts_run_from_one_to_each_maximum(self):
        prints("3.0 7.0", "ARRAY A(10), BETA1(5, 5, 20); A(10) = 3; BETA1(5, 5, 20) = 7; PRINT(A(10), BETA1(5, 5, 20))")

    @pytest.mark.parametrize("subscript", [0, 11])
    def test_a_subscript_past_either_end_fails(self, subscript):
        failure = run(program(f"ARRAY A(10); I = {subscript}; A(I) = 1"), "acm").failure
        assert (failure.line, failure.message) == (3, f"subscript of A out of bounds: {subscript}")

    def test_an_array_has_the_class_of_its_symbol(self):
        prints("2 1", "ARRAY K(2), Q(2); K(1) = 2.7; Q(K(1)) = (K(1) = 2); Q(2) → PRINT(K(1), Q(2))")

    def test_a_symbol_alone_is_the_whole_array(self):
        prints("3 1 2 3 4", "ARRAY M(2, 2); READ(M); PRINT(M(2, 1), M)", data="1 2 3 4")


class TestOperators:
    def test_two_integers_give_the_integer_nearer_zero(self):
        prints("3 -3 -3 0 8 0 -1", "M = -1; PRINT(7/2, -7/2, 7/(-2), 1/2, 2↑3, 2↑M, M↑(-3))")

    def test_one_floating_operand_makes_the_result_floating(self):
        prints("3.5 3.5 3.0 0.5 3.0", "PRINT(7./2, 7/2., 7/2*1., 2.↑(-1), 9↑.5)")

    def test_integers_are_exact(self):
        prints("34359738367 3486784401", "N = 20; PRINT(2↑34 - 1 + 2↑34, 3↑N)")

    def test_the_absolute_value_has_the_type_of_its_operand_and_nests(self):
        prints("1 1.5 2 6", "PRINT(|-3|/2, |-3.|/2, ||1 - 5| - 6|, |2|*|-3|)")

    def test_exclusive_or_holds_if_the_operands_differ(self):
        prints("0 1 1 0", "PRINT(0 ≠ 0, 0 ≠ 1, 1 ≠ 0, 1 ≠ 1)")

    def test_each_relation(self):
        prints("0 1 0 1 0", "PRINT((1 = 2.), (1 < 2.), (1 > 2.), (1 ≤ 2.), (1 ≥ 2.))")

    def test_a_point_at_either_end_makes_a_constant_floating(self):
        prints("0.5 0.25 0", "PRINT(1./2, .5/2, 1/2)")


class TestExpressions:
    def test_precedence_and_then_left_to_right(self):
        prints("19 -4 2 64 -3", "PRINT(1 + 2*3↑2, -2↑2, 12/3/2, 2↑2↑3, 1 - 2 - 2)")

    def test_an_arrow_pairs_with_a_down_arrow_or_takes_the_next_primary(self):
        prints("5 8 256 0.5", "PRINT(2↑2 + 1); PRINT(2↑2 + 1↓); PRINT(2↑2↑3↓↓); PRINT(2.↑-1)")

    def test_boolean_operators_go_from_left_to_right(self):
        prints("0 1 0", "PRINT(1 ∨ 0 ∧ 0, ¬0 ∨ 1, ¬(0 ∨ 1))")


class TestReplacement:
    def test_the_value_takes_the_form_of_the_variable(self):
        prints("2 -2 3.0", "I = 2.9; J = -2.9; X = 7/2; PRINT(I, J, X)")

    def test_a_truth_value_becomes_one_or_zero(self):
        prints("1 0.0", "I = (1 < 2); X = (1 > 2); PRINT(I, X)")

    def test_a_number_that_is_read_is_truncated_for_an_integer(self):
        prints("2 -2 2.9", "READ(I, J, X); PRINT(I, J, X)", data="2.9 -2.9 2.9")


class TestGoTo:
    def test_a_switch_designates_nothing_outside_its_range(self):
        body = "GO TO S(I); PRINT(0); GO TO N; (A) PRINT(1); GO TO N; (B) PRINT(2); (N) LOOP"
        prints("0 0 1 2 0", f"SWITCH S(A, B); VARY I = -1(1)3; {body}")

    def test_the_first_true_condition_chooses(self):
        body = "PRINT(0); GO TO N; (A) PRINT(1); GO TO N; (B) PRINT(2); (N) LOOP"
        prints("0 2 1", f"VARY I = 0(1)2; GO TO ((I > 1) → A, (I > 0) → B); {body}")

    def test_a_true_condition_that_designates_nothing_does_not_pass_to_the_next(self):
        prints("0", "SWITCH S(A); GO TO (1 → S(2), 1 → A); PRINT(0); (A) STOP")

    def test_a_switch_can_lead_through_itself(self):
        prints("1", "SWITCH S(A, S(J), (1 → S(2))); J = 1; GO TO S(3); PRINT(0); (A) PRINT(1)")


class TestVary:
    @pytest.mark.parametrize(
        ("values", "expected"),
        [
            ("1(1)3", "1 2 3"),
            ("1(3)9(10)30", "1 4 7 9 19 29 30"),
            ("1(2)5(-2)1", "1 3 5 3 1"),
            ("2(1)2", "2"),
            ("1(1)2(1)2(1)3", "1 2 3"),
            ("N(-1)1", "3 2 1"),
            ("N(-2)-2", "3 1 -1 -2"),
            ("1(2)N + 1", "1 3 4"),
            ("1(N)(N + N)", "1 4 6"),
            ("N(1)(N + 1)", "3 4"),
            ("K(1)(1)K(2)", "5 6 7"),
            ("K(1) + 1(1)|-7|", "6 7"),
            ("N(1)|-4|", "3 4"),
            ("N(1)1", "3 1"),
            ("7", "7"),
            ("N, K(2), 2.9", "3 7 2"),
        ],
    )
    def test_the_values_of_a_list(self, values, expected):
        prints(expected, f"ARRAY K(2); K(1) = 5; K(2) = 7; N = 3; VARY I = {values}; PRINT(I); LOOP")

    @pytest.mark.parametrize(
        ("values", "count"), [("0.(.1)1.", 11), ("1.(-.1)0.", 11), ("0.(.01)3.", 301), ("0(.3)1", 5)]
    )
    def test_rounding_adds_no_value_just_short_of_the_end(self, values, count):
        prints(f"{count} 1", f"N = 0; VARY X := {values}; N = N + 1; LOOP X; PRINT(N, (X = {values.split(')')[1]}))")

    def test_loops_match_like_parentheses_whatever_symbol_follows(self):
        prints("11 12 21 22", "VARY I = 1(1)2; VARY J = 1(1)2; PRINT(10*I + J); LOOP I; LOOP OUTER")

    def test_the_variable_keeps_its_last_value_or_the_one_at_a_jump_out(self):
        prints("3 2", "N = 3; VARY I = 1(1)N; LOOP; VARY J = 1(1)9; (J = 2) → GO TO OUT; LOOP; (OUT) PRINT(I, J)")

    @pytest.mark.parametrize("values", ["F(1) + 1(1)F(2) + 1", "F(1) + 1, F(4) - 1", "F(2)(1)F(3)", "N(1)+3"])
    def test_a_parameter_before_a_parenthesis_is_a_function_or_a_start_as_the_list_requires(self, values):
        prints("2 3", "S(ID, 2)", f"SUBROUTINE S(F, N); VARY I = {values}; PRINT(I); LOOP", "FUNCTION ID(K); ID = K")

    def test_the_variable_can_be_subscripted(self):
        prints("1 2", "ARRAY K(2); VARY K(2) = 1(1)2; PRINT(K(2)); LOOP")

    def test_steps_and_ends_are_evaluated_on_entry(self):
        prints("1 2 3", "N = 3; VARY I = 1(1)N; N = 9; PRINT(I); LOOP")


class TestSubroutines:
    def test_a_parameter_is_replaced_everywhere_by_its_expression(self):
        total = "SUBROUTINE SUM(I, N, T, S); S = 0; VARY I = 1(1)N; S = S + 2*T; LOOP; RETURN"
        prints("34.0", "SUM(K, 3, K*K + 1, X); PRINT(X)", total)

    def test_the_actual_parameter_keeps_its_own_class(self):
        prints("3 3.5", "S(7); S(7.)", "SUBROUTINE S(X); PRINT(X/2); RETURN")

    def test_each_of_the_six_kinds_of_parameter(self):
        prints(
            "12. 7.0 9.0 AWAY",
            "ARRAY V(2); V(2) = 5; S1(1 + 1, V, 3C 1 2., OUT, SHOW, SQUARE); STOP; (OUT) PRINT(4C AWAY)",
            "SUBROUTINE S1(I, A, T, E, P, F); ARRAY A(2); P(T); P(A(I) + I); P(F(3.)); GO TO E",
            "SUBROUTINE SHOW(X); PRINT(X); RETURN",
            "FUNCTION SQUARE(X); SQUARE = X*X; RETURN",
        )

    def test_read_can_be_a_parameter(self):
        prints("7.0", "S(READ, X); PRINT(X)", "SUBROUTINE S(P, V); P(V); RETURN", data="7")

    def test_parameters_can_be_handed_on(self):
        prints(
            "2.0 OUT",
            "ARRAY V(1); V(1) = 4; A(V, SQRT, OUT); STOP; (OUT) PRINT(3C OUT)",
            "SUBROUTINE A(X, Y, Z); B(X, Y, Z); RETURN",
            "SUBROUTINE B(V, F, E); PRINT(F(V(1))); SWITCH S(E); GO TO S(1)",
        )

    def test_an_array_parameter_has_the_bounds_of_the_actual_array(self):
        prints("8.0", "ARRAY V(2, 3); V(2, 3) = 8; S(V)", "SUBROUTINE S(A); ARRAY A(1, 1); PRINT(A(2, 3)); RETURN")

    def test_a_truth_value_can_be_a_parameter(self):
        prints("1 1", "S(1); S(0); S((2 > 1))", "SUBROUTINE S(Q); Q → PRINT(1); RETURN")

    def test_a_variable_can_have_the_symbol_of_a_subroutine(self):
        prints("8.0", "S(SUM); PRINT(SUM)", "SUBROUTINE SUM(X); RETURN", "SUBROUTINE S(Y); Y = 8; RETURN")

    def test_symbols_are_local(self):
        prints("1.0", "X = 1; S; (A) PRINT(X)", "SUBROUTINE S; (A) X = 2; RETURN")

    def test_entries_share_their_variables_and_control_passes_over_a_heading(self):
        counter = "SUBROUTINE RESET; N = 10; SUBROUTINE BUMP; N = N + 1; RETURN; FUNCTION NOW(K); NOW = N + K; RETURN"
        prints("12", "RESET; BUMP; PRINT(NOW(0))", counter)

    def test_one_entry_can_be_a_parameter_of_another(self):
        stack = """
            ARRAY S(9); SUBROUTINE PUSH(X); T = X; N = N + 1; S(N) = T; RETURN
            FUNCTION POP(K); POP = S(N); N = N - 1; RETURN
        """
        prints("5.0", "PUSH(2.); PUSH(3.); PUSH(POP(0) + POP(0)); PRINT(POP(0))", stack)

    def test_a_function_has_the_class_of_its_symbol_and_its_last_value(self):
        prints(
            "120 0.5 1",
            "PRINT(NFACT(5), HALF(HALF(2.)), QODD(3))",
            "FUNCTION NFACT(N); NFACT = 1; VARY I = 1(1)N; NFACT = NFACT*I; LOOP; RETURN",
            "FUNCTION HALF(X); HALF = X/2; RETURN; FUNCTION QODD(N); QODD = ¬(N/2*2 = N); RETURN",
        )

    def test_a_function_can_leave_by_a_statement_name(self):
        root = "FUNCTION ROOT(X, BAD); (X < 0) → GO TO BAD; ROOT = SQRT(X); RETURN"
        prints("2.0 NONE", "PRINT(ROOT(4., N)); PRINT(ROOT(-4., N)); (N) PRINT(4C NONE)", root)

    def test_stop_in_a_subroutine_ends_everything(self):
        prints("1", "S; PRINT(2)", "SUBROUTINE S; PRINT(1); STOP")


class TestConditionalStatements:
    def test_only_the_first_true_condition_counts(self):
        prints("2 3", "N = 0; (N > 0) → N = 1, (N = 0) → N = 2, (N = 2) → N = 9; PRINT(N); (N < 0) → STOP; PRINT(3)")

    def test_an_inner_conditional_that_does_nothing_still_ends_the_outer(self):
        prints("3", "1 → (0 → PRINT(1)), 1 → PRINT(2); PRINT(3)")

    def test_each_kind_of_module_can_be_an_arm(self):
        arms = "(I = 1) → X = 5, (I = 2) → GO TO N, (I = 3) → S(I), (I = 4) → SHOW(I → X), (I = 5) → SHOW, 1 → STOP"
        prints(
            "0.0 1 3 4 4 5.0 5",
            f"LABEL SHOW(P, P); (P) PRINT(X); VARY I = 1(1)9; {arms}; PRINT(I); (N) LOOP",
            "SUBROUTINE S(K); (K = 3) → RETURN; PRINT(0); RETURN",
        )


class TestSubstitution:
    def test_a_sequence_joins_its_ranges_in_order_and_leaves_out_declarations(self):
        prints("3 1 2", "LABEL S(C, C)(A, B); S; STOP; (A) PRINT(1); ARRAY V(2); (B) PRINT(2); (C) PRINT(3)")

    def test_a_range_can_come_twice(self):
        prints("1 1 1", "LABEL S(A, A)(A, A); (A) PRINT(1); S")

    def test_substitutions_are_made_together(self):
        prints("1 2 2 1", "LABEL S(A, A); I = 1; J = 2; (A) PRINT(I, J); S(I → J, J → I)")

    def test_a_new_symbol_brings_its_own_class(self):
        prints("2.5 2", "LABEL S(A, B); (A) X = 2.5; (B) PRINT(X); S(N → X)")

    def test_names_in_the_sequence_are_renamed_and_others_are_not(self):
        sequence = "(A) N = N + 1; (N < M) → GO TO A; (B) (N > 3) → GO TO OUT"
        prints("2 4", f"LABEL S(A, B); N = 0; M = 2; {sequence}; PRINT(N); M = 4; S; PRINT(0); (OUT) PRINT(N)")

    def test_a_switch_is_not_in_the_sequence_and_so_leads_to_the_original(self):
        prints("1 2", "LABEL S(A, B); SWITCH W(B); N = 1; (A) GO TO W(1); (B) PRINT(N); N = N + 1; (N = 2) → S(K → N)")

    def test_a_jump_can_go_to_a_statement_that_only_the_copy_has(self):
        prints("2", "LABEL S(A, B); GO TO NEW; (A) PRINT(1); (B) PRINT(2); STOP; S(NEW → B)")

    def test_the_name_of_the_statement_is_that_of_the_copy(self):
        prints("1 2", "LABEL S(A, A); GO TO HERE; (A) PRINT(1); (HERE) S; PRINT(2)")

    def test_an_outer_statement_is_replaced_first(self):
        labels = "LABEL INNER(A, A); LABEL OUTER(B, C); I = 1; J = 2; K = 3"
        prints("1 1 2 1 3", f"{labels}; (A) PRINT(I); (B) INNER; (C) INNER(J → I); OUTER(K → J)")
        prints("1 1 1", f"{labels}; (A) PRINT(I); (B) INNER; (C) N = 0; OUTER(K → I)")

    def test_a_function_can_be_substituted(self):
        prints("2.0 1.0", "LABEL S(A, A); X = 4; Y = 0; (A) PRINT(SQRT(X)); S(COS → SQRT, Y → X)")

    def test_a_copy_can_supply_a_vary_or_its_loop(self):
        prints("1 2 10 20", "LABEL FROM(A, A); (A) VARY I = 1(1)2; PRINT(I); LOOP; FROM(J → I); PRINT(10*J); LOOP")

    def test_a_variable_that_shares_a_symbol_with_a_statement_is_not_renamed(self):
        prints("2", "LABEL S(N, N); N = 0; (N) N = N + 1; S; PRINT(N)")
