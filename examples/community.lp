\* community *\
Minimize
OBJ: 18 buy_0 + 18 buy_1 + 30 buy_2 + 30 buy_3 + 30 buy_4 + 34 buy_5
 + 34 buy_6 + 22 buy_7 - 7 sell_0 - 7 sell_1 - 7 sell_2 - 7 sell_3 - 7 sell_4
 - 7 sell_5 - 7 sell_6 - 7 sell_7
Subject To
_C1: buy_0 - charge_0 + draw_0 - 0.7 member_Aspen - 1.12 member_Beech
 - 0.48 member_Cherry - 0.56 member_Elm - member_Fir - 0.77 member_Hazel
 - 0.91 member_Larch - 0.36 member_Maple - 1.4 member_Oak - 0.56 member_Rowan
 - sell_0 = 0
_C10: buy_3 - charge_3 + draw_3 + 5.1 member_Aspen + 6.64 member_Beech
 - 2.28 member_Cherry - 0.48 member_Elm - 2.85 member_Fir + 8.84 member_Hazel
 - 0.78 member_Larch + 2.09 member_Maple + 2.6 member_Oak - 2.66 member_Rowan
 - sell_3 = 0
_C11: - 0.9 charge_3 + draw_3 - stored_2 + stored_3 = 0
_C12: - 5 member_Beech - 8 member_Larch - 3 member_Maple + stored_3 <= 0
_C13: buy_4 - charge_4 + draw_4 + 5.6 member_Aspen + 7.28 member_Beech
 - 2.4 member_Cherry - 0.56 member_Elm - 2.9 member_Fir + 9.73 member_Hazel
 - 0.91 member_Larch + 2.4 member_Maple + 2.8 member_Oak - 2.8 member_Rowan
 - sell_4 = 0
_C14: - 0.9 charge_4 + draw_4 - stored_3 + stored_4 = 0
_C15: - 5 member_Beech - 8 member_Larch - 3 member_Maple + stored_4 <= 0
_C16: buy_5 - charge_5 + draw_5 + 1.4 member_Aspen + 1.52 member_Beech
 - 1.92 member_Cherry - 1.04 member_Elm - 3.1 member_Fir + 3.07 member_Hazel
 - 1.69 member_Larch + 0.36 member_Maple - 0.8 member_Oak - 2.24 member_Rowan
 - sell_5 = 0
_C17: - 0.9 charge_5 + draw_5 - stored_4 + stored_5 = 0
_C18: - 5 member_Beech - 8 member_Larch - 3 member_Maple + stored_5 <= 0
_C19: buy_6 - charge_6 + draw_6 - 2.1 member_Aspen - 3.44 member_Beech
 - 0.96 member_Cherry - 1.92 member_Elm - 1.9 member_Fir - 2.14 member_Hazel
 - 3.12 member_Larch - 0.52 member_Maple - 4.6 member_Oak - 1.12 member_Rowan
 - sell_6 = 0
_C2: - 0.9 charge_0 + draw_0 + stored_0 - stored_7 = 0
_C20: - 0.9 charge_6 + draw_6 - stored_5 + stored_6 = 0
_C21: - 5 member_Beech - 8 member_Larch - 3 member_Maple + stored_6 <= 0
_C22: buy_7 - charge_7 + draw_7 - 1.5 member_Aspen - 2.4 member_Beech
 - 0.6 member_Cherry - 1.2 member_Elm - 1.25 member_Fir - 1.65 member_Hazel
 - 1.95 member_Larch - 0.45 member_Maple - 3 member_Oak - 0.7 member_Rowan
 - sell_7 = 0
_C23: - 0.9 charge_7 + draw_7 - stored_6 + stored_7 = 0
_C24: - 5 member_Beech - 8 member_Larch - 3 member_Maple + stored_7 <= 0
_C3: - 5 member_Beech - 8 member_Larch - 3 member_Maple + stored_0 <= 0
_C4: buy_1 - charge_1 + draw_1 - 0.6 member_Aspen - 0.96 member_Beech
 - 0.48 member_Cherry - 0.48 member_Elm - member_Fir - 0.66 member_Hazel
 - 0.78 member_Larch - 0.36 member_Maple - 1.2 member_Oak - 0.56 member_Rowan
 - sell_1 = 0
_C5: - 0.9 charge_1 + draw_1 - stored_0 + stored_1 = 0
_C6: - 5 member_Beech - 8 member_Larch - 3 member_Maple + stored_1 <= 0
_C7: buy_2 - charge_2 + draw_2 + 0.6 member_Aspen + 0.48 member_Beech
 - 1.56 member_Cherry - 0.96 member_Elm - 2.65 member_Fir + 1.68 member_Hazel
 - 1.56 member_Larch + 0.03 member_Maple - 1.2 member_Oak - 1.82 member_Rowan
 - sell_2 = 0
_C8: - 0.9 charge_2 + draw_2 - stored_1 + stored_2 = 0
_C9: - 5 member_Beech - 8 member_Larch - 3 member_Maple + stored_2 <= 0
Binaries
member_Aspen
member_Beech
member_Cherry
member_Elm
member_Fir
member_Hazel
member_Larch
member_Maple
member_Oak
member_Rowan
End
