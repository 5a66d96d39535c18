-- Lists that are in ascending order. `union` is `ordered_union`.
module Data.List.Ordered where

ordered_member x s = case dropWhile (< x) s of y : _ -> x == y; [] -> False
ordered_has s x = ordered_member x s

ordered_merge s t = ordered_mergeBy compare s t
ordered_mergeBy _ [] t = t
ordered_mergeBy _ s [] = s
ordered_mergeBy order (x : s) (y : t) = case order x y of
  GT -> y : ordered_mergeBy order (x : s) t
  _ -> x : ordered_mergeBy order s (y : t)

ordered_union [] t = t
ordered_union s [] = s
ordered_union (x : s) (y : t)
  | x < y = x : ordered_union s (y : t)
  | x == y = x : ordered_union s t
  | otherwise = y : ordered_union (x : s) t

ordered_minus [] _ = []
ordered_minus s [] = s
ordered_minus (x : s) (y : t)
  | x < y = x : ordered_minus s (y : t)
  | x == y = ordered_minus s t
  | otherwise = ordered_minus (x : s) t

ordered_isect (x : s) (y : t)
  | x < y = ordered_isect s (y : t)
  | x == y = x : ordered_isect s t
  | otherwise = ordered_isect (x : s) t
ordered_isect _ _ = []

ordered_nub [] = []
ordered_nub (x : s) = x : ordered_nub (dropWhile (<= x) s)
ordered_nubSort s = ordered_nub (sort s)
ordered_sort s = sort s
ordered_isSorted s = and (zipWith (<=) s (drop 1 s))

ordered_insertBag x s = insert x s
ordered_insertSet x s = ordered_union [x] s

-- The heads have to ascend, so each is given before the later lists are looked at. The lists are joined in a tree.
ordered_unionAll lists = joined_in_order ordered_union (filter (not . null) lists)
ordered_mergeAll lists = joined_in_order ordered_merge (filter (not . null) lists)

joined_in_order join lists = tree lists
  where
    tree [] = []
    tree ((x : s) : rest) = x : join s (tree (pairs rest))
    pairs ((x : s) : rest) = (x : join s (concat (take 1 rest))) : pairs (drop 1 rest)
    pairs [] = []
