-- The uses of `Double` that have an exact result: a whole number or its root, rounded or compared. The limits are where
-- rounding to 53 bits could first change that result. Any other use has no instance here, and is refused.
module Prelude where

data Double = Whole_ Integer | Root_ Integer

exact_below bits n = if n >= 0 && n < prim_power 2 bits then n else error "inexact"
exact_whole n = if prim_abs n < prim_power 2 53 then n else error "inexact"

instance Num Double where
  fromInteger n = Whole_ n

instance Floating Double where
  sqrt (Whole_ n) = Root_ n
  sqrt _ = error "inexact"

instance RealFrac Double where
  floor (Whole_ n) = fromInteger (exact_whole n)
  floor (Root_ n) = fromInteger (prim_isqrt (exact_below 52 n))
  truncate x = floor x
  ceiling (Root_ n) = fromInteger (if exact_below 52 n == 0 then 0 else prim_isqrt (n - 1) + 1)
  ceiling x = floor x
  round (Root_ n) = fromInteger (prim_div (prim_isqrt (4 * exact_below 48 n) + 1) 2)
  round x = floor x

signed_square (Whole_ n) = signum n * exact_below 50 (n * n)
signed_square (Root_ n) = exact_below 50 n

instance Eq Double where
  x == y = signed_square x == signed_square y

instance Ord Double where
  compare x y = compare (signed_square x) (signed_square y)
